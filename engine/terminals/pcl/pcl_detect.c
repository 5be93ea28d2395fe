// Detects a PCL job. HP's terminals use sequences of the same form, and must not be taken for one.
#include <string.h>

#include "engine/base/ascii.h"
#include "engine/terminals/pcl/pcl_syntax.h"
#include "engine/terminals/shared/commands.h"

enum {
    ENOUGH = 2,   // the fewest signs of PCL that make a job
    ODDS = 4,     // signs must outnumber doubts by this factor
    HOPELESS = 16 // the scan stops when doubts exceed signs by this many
};

size_t pcl_size_before_plot(Bytes head) {
    PclSyntax syntax = {0};
    for (size_t at = 0; at < head.size;) {
        const PclCommand command = pcl_read(&syntax, bytes_after(head, at));
        char language[LANGUAGE_SIZE];
        pjl_language(command.kind == PCL_PJL ? command.data : (Bytes){0}, language);
        at += command.size;
        if (pcl_key(&command) == PCL('%', 0, 'B') || strncmp(language, "HPGL", 4) == 0)
            return at;
        if ((command.kind == PCL_BYTE && command.letter > ' ') || command.group == 'b')
            break;
        pcl_follow(&syntax, &command);
    }
    return 0;
}

// HP's terminals use ESC * b and ESC * p for plotting, with letters that have no value before them.
// So in the groups that both have, only the printers' letters count.
static bool is_only_for_printers(const PclCommand *command) {
    switch (PCL(command->family, command->group, 0)) {
    case PCL('&', 'l', 0):
    case PCL('(', 's', 0):
    case PCL(')', 's', 0):
    case PCL('&', 'u', 0): return true;
    case PCL('&', 'k', 0): return is_among(command->letter, "GHS");
    case PCL('*', 'b', 0): return is_among(command->letter, "MVWY");
    case PCL('*', 'p', 0): return is_among(command->letter, "XY");
    case PCL('*', 'r', 0): return is_among(command->letter, "ABS");
    case PCL('*', 't', 0): return command->letter == 'R';
    default: return false;
    }
}

static bool is_foreign(const PclCommand *command) {
    if (command->kind == PCL_BYTE)
        return command->letter < ' ' && command->letter != NUL &&
               !is_between(command->letter, BEL, SI);
    return command->kind == PCL_BROKEN ||
           (command->kind == PCL_ESCAPE && !is_among(command->letter, "9=EYZ"));
}

bool is_pcl_job(Bytes head) {
    PclSyntax syntax = {0};
    size_t signs = 0;
    size_t doubts = 0;
    const bool resets = bytes_start_with(head, "\033E");
    if (pcl_size_before_plot(head) > 0)
        return false;
    while (head.size > 0 && doubts < signs + HOPELESS) {
        const PclCommand command = pcl_read(&syntax, head);
        if (pcl_key(&command) == PCL('%', 0, 'X') && command.value == -12345 && doubts == 0)
            return true;
        signs += command.kind == PCL_COMMAND && is_only_for_printers(&command) ? 1 : 0;
        doubts += is_foreign(&command) ? 1 : 0;
        pcl_follow(&syntax, &command);
        head = bytes_after(head, command.size);
        if (syntax.family == NUL)
            head = bytes_after(head, printable_run(head).size);
    }
    return signs + (resets ? 1 : 0) >= ENOUGH && signs >= ODDS * doubts;
}
