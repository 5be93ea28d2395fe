// Detects an ESC/P job, and whether it is for 9 or 24 pins. Terminals use many of the same escape
// sequences, so the evidence for and against is weighed.
#include "engine/base/ascii.h"
#include "engine/terminals/epson/escp_syntax.h"
#include "engine/terminals/shared/commands.h"

enum {
    HINT = 1,            // the weight of a command that a terminal might be sent too
    SIGN = 2,            // of one that no terminal is sent; enough if there are no doubts
    PROOF = 8,           // of an initial reset, or of data whose stated length is right
    ODDS = 4,            // signs must outweigh doubts by this factor
    HOPELESS = 16,       // the scan stops when doubts exceed signs by this much
    FEW_COLUMNS = 8,     // a shorter bit image may be right by chance
    MOST_COLUMNS = 4096, // in a longer one, the length's high byte is probably text
};

typedef enum { BOLD, DOUBLE_STRIKE, ITALIC, WIDE, CONDENSED, MODE_COUNT } Mode;

typedef struct {
    EscpSyntax syntax;
    size_t signs, doubts;
    size_t for_9_pins, for_24_pins;
    size_t characters;                // printed so far
    size_t characters_at[MODE_COUNT]; // 1 + `characters` when each mode went on; 0 while off
    bool ejects;
} Evidence;

// A mode counts as evidence when it is turned on, used for some text, and turned off again.
static void weigh_mode(Evidence *evidence, Mode mode, bool is_on, size_t weight) {
    const size_t start = evidence->characters_at[mode];
    if (!is_on && start > 0 && start <= evidence->characters)
        evidence->signs += weight;
    evidence->characters_at[mode] = is_on ? evidence->characters + 1 : 0;
}

static void weigh_control(Evidence *evidence, uint8_t code, bool is_last) {
    if (code >= ' ')
        evidence->characters++;
    else if (code == SO || code == DC4)
        weigh_mode(evidence, WIDE, code == SO, HINT);
    else if (code == SI || code == DC2)
        weigh_mode(evidence, CONDENSED, code == SI, HINT);
    else if (!is_between(code, BEL, CR) && !is_among(code, "\021\023\030") && code != NUL)
        evidence->doubts += code == SUB && is_last ? 0 : 1;
    evidence->ejects |= code == FF;
}

// A real bit image is followed by a control that moves the head, or by another command. If the
// sample ends inside it (`is_cut`), its data must look binary instead: a NUL, and no ESC.
static bool is_true_image(const EscpCommand *command, Bytes after, bool is_cut) {
    const Bytes data = command->data;
    if (is_cut)
        return data.size > FEW_COLUMNS && memchr(data.data, NUL, data.size) != NULL &&
               memchr(data.data, ESC, data.size) == NULL && bytes_at(command->arguments, 1) < ' ';
    return data.size >= FEW_COLUMNS && data.size < (size_t)MOST_COLUMNS * 6 &&
           (after.size == 0 || is_among(after.data[0], "\t\n\f\r\033")) &&
           (command->code == '.' || command->band.columns < MOST_COLUMNS);
}

// The spacing of 8-pin bands does not tell the heads apart: ESC 3 24 is 8 pins at 1/72 inch on one
// (24/216), and 8 at 1/60 on the other (24/180). What does is a command or a density that only one
// head has, or a line spacing that makes 1/6 inch on only one.
static void weigh_pins(Evidence *evidence, const EscpCommand *command) {
    const uint8_t code = command->code;
    const uint8_t first = bytes_at(command->arguments, 0);
    if (command->prefix == FS || command->band.pins >= 24 || is_among(code, "+(."))
        evidence->for_24_pins += PROOF;
    else if (command->band.pins == 9 || command->band.mode == 5 || command->band.mode == 7)
        evidence->for_9_pins += PROOF;
    else if ((code == '3' && first == 30) || (code == 'A' && first == 10) || is_among(code, "Xc"))
        evidence->for_24_pins += HINT;
    else if ((code == '3' && first == 36) || (code == 'A' && first == 12) || code == '1')
        evidence->for_9_pins += HINT;
    evidence->syntax.has_24_pins = evidence->for_24_pins > evidence->for_9_pins;
}

static void weigh_escape(Evidence *evidence, const EscpCommand *command) {
    const uint8_t code = command->code;
    const uint8_t first = bytes_at(command->arguments, 0);
    if (is_among(code, "EF"))
        weigh_mode(evidence, BOLD, code == 'E', SIGN);
    else if (is_among(code, "GH"))
        weigh_mode(evidence, DOUBLE_STRIKE, code == 'G', SIGN);
    else if (is_among(code, "45"))
        weigh_mode(evidence, ITALIC, code == '4', SIGN);
    else if (code == SI)
        weigh_mode(evidence, CONDENSED, true, SIGN);
    // Terminals take no binary arguments, though a NUL may be padding.
    else if (is_among(code, "!-RSUWkprtwx") && is_between(first, SOH, ACK))
        evidence->signs += SIGN;
    else if (is_among(code, "-SUWpwx") && first > 1 && (first | 1) != '1')
        evidence->doubts++;
    else if (code == SOH || (code == '(' && command->size <= 16 && is_letter(first)))
        evidence->signs += command->arguments.size > 3 ? PROOF : 0;
    else if (code == '@' && evidence->doubts == 0)
        evidence->signs += evidence->characters == 0 ? PROOF : HINT;
}

static Evidence weigh_job(Bytes head) {
    Evidence evidence = {0};
    while (head.size > 0 && evidence.doubts < evidence.signs + HOPELESS) {
        const size_t text = printable_run(head).size;
        evidence.characters += text;
        head = bytes_after(head, text);
        if (head.size == 0)
            break;
        const EscpCommand command = escp_read(&evidence.syntax, head);
        const bool is_cut = command.size > head.size;
        const bool is_image =
            command.band.pins > 0 || (command.prefix == ESC && command.code == '.');
        head = bytes_after(head, command.size);
        if (command.prefix == NUL) {
            weigh_control(&evidence, command.code, head.size == 0);
        } else if (is_image && is_true_image(&command, head, is_cut)) {
            evidence.signs += PROOF;
            weigh_pins(&evidence, &command);
        } else if (!command.is_known || (is_image && command.data.size >= FEW_COLUMNS)) {
            // This may be a terminal's ESC K or ESC Y. Read as an image, it has swallowed bytes
            // that might have raised more doubts, so it counts for more.
            evidence.doubts += is_image ? SIGN : HINT;
        } else {
            weigh_pins(&evidence, &command);
            weigh_escape(&evidence, &command);
        }
        escp_follow(&evidence.syntax, &command);
    }
    return evidence;
}

// ESC G (double strike) with no ESC H after it is a doubt: a VT52 leaves graphics mode with ESC G.
static bool is_job(const Evidence *evidence) {
    const size_t doubts = evidence->doubts + (evidence->characters_at[DOUBLE_STRIKE] > 0 ? 1 : 0);
    const size_t signs = evidence->signs + (evidence->signs > 0 && evidence->ejects ? HINT : 0);
    return signs >= SIGN && signs >= ODDS * doubts;
}

bool is_escp9_job(Bytes head) {
    const Evidence evidence = weigh_job(head);
    return is_job(&evidence) && !evidence.syntax.has_24_pins;
}

bool is_escp24_job(Bytes head) {
    const Evidence evidence = weigh_job(head);
    return is_job(&evidence) && evidence.syntax.has_24_pins;
}
