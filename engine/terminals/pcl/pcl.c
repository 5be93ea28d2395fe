// HP's PCL, as the ThinkJet, the DeskJets and the LaserJets take it: raster and fixed-pitch text.
#include "engine/terminals/pcl/pcl.h"

#include <stdio.h>
#include <string.h>

#include "engine/terminals/models.h"
#include "engine/terminals/shared/commands.h"

enum { CR_FEEDS = 1, LF_RETURNS = 2, TAB_COLUMNS = 8 };

static const char *reset(Pcl *printer) {
    printer->raster = (PclRaster){0};
    printer->is_in_macro = printer->is_in_plot = false;
    pcl_reset_text(printer);
    pcl_reset_page(printer);
    return "reset";
}

// Until a job has sent a CR, LF returns the carriage too: such a job was meant for a spooler that
// adds the CRs.
static bool feed_returns(const Terminal *terminal, const Pcl *printer) {
    return printer->page.line_termination & LF_RETURNS || terminal->settings.lf_returns ||
           (!printer->has_had_return && !terminal->settings.newline_is_given);
}

static const char *control(Terminal *terminal, Pcl *printer, uint8_t code) {
    PrintHead *head = &printer->head;
    const PclPage *page = &printer->page;
    const int tab = max_int(1, TAB_COLUMNS * printer->text.hmi);
    if (code == LF)
        echo_to(terminal, bytes_of("\r"), PRINT_PAPER);
    if (is_between(code, BS, CR))
        echo(terminal, (Bytes){&code, 1});
    switch (code) {
    case BS:
        head->x = max_int(min_int(head->x, page->left), head->x - printer->text.hmi);
        return "backspace";
    case HT:
        head->x =
            min_int(LARGEST_PAPER, page->left + (max_int(0, head->x - page->left) / tab + 1) * tab);
        return "tab";
    case LF:
        head->x = feed_returns(terminal, printer) ? page->left : head->x;
        pcl_feed(printer, page->vmi);
        return "line feed";
    case FF:
        head->x = feed_returns(terminal, printer) ? page->left : head->x;
        pcl_eject(printer);
        return "form feed";
    case CR:
        printer->has_had_return = true;
        head->x = page->left;
        if (page->line_termination & CR_FEEDS)
            pcl_feed(printer, page->vmi);
        return "carriage return";
    case SO: pcl_shift_font(printer, 1); return "secondary font";
    case SI: pcl_shift_font(printer, 0); return "primary font";
    default: return "ignored";
    }
}

static const char *take_pjl(Terminal *terminal, Bytes line) {
    char language[LANGUAGE_SIZE];
    pjl_language(line, language);
    const bool is_postscript = strcmp(language, "POSTSCRIPT") == 0;
    if (is_postscript || strcmp(language, "PCLXL") == 0)
        report_fail(terminal->wiring.report, "this job is in %s, which we do not read; %s does",
                    is_postscript ? "PostScript" : "PCL XL",
                    is_postscript ? "Ghostscript's ps2pdf" : "GhostPCL's gpcl6");
    else if (language[0] && strcmp(language, "PCL") != 0 && strcmp(language, "PCL3GUI") != 0)
        report_fail(terminal->wiring.report, "this job is in %s, which is not PCL", language);
    return "PJL";
}

// These only control the mechanism, or select what is already in force.
static bool changes_nothing(const PclCommand *command) {
    const int key = pcl_key(command);
    switch (PCL(command->family, command->group, 0)) {
    case PCL('%', 0, 0): return command->letter == 'A';
    case PCL('&', 'k', 0): return is_among(command->letter, "EFW");
    case PCL('&', 'l', 0): return is_among(command->letter, "GMSTX");
    case PCL('*', 'o', 0): return true;
    case PCL('*', 'r', 0): return is_among(command->letter, "QT");
    default:
        return command->value == 0 && (key == PCL('&', 'a', 'P') || key == PCL('*', 'b', 'X') ||
                                       key == PCL('*', 'p', 'N'));
    }
}

static const char *what_is_lost(const PclCommand *command) {
    const int key = pcl_key(command);
    if (key == PCL('%', 0, 'B'))
        return "HP-GL/2 among text is not drawn; GhostPCL's gpcl6 draws it";
    if (command->family == '&' && command->group == 'f')
        return "macros are not run; GhostPCL's gpcl6 runs them";
    if (is_among(command->family, "()") && is_among(command->letter, "WX"))
        return "downloaded fonts are not used; GhostPCL's gpcl6 prints them";
    if (key == PCL('*', 'b', 'M') || key == PCL('*', 'v', 'W') || key == PCL('*', 'r', 'U'))
        return "the raster after it is left out; GhostPCL's gpcl6 prints it";
    return NULL;
}

// The warning shows most values as #. Otherwise each length or size would make a new warning.
static const char *skip(Terminal *terminal, const PclCommand *command) {
    char name[40];
    char value[16] = "#";
    const char group[] = {(char)command->group, command->group ? ' ' : NUL, NUL};
    if (command->group == NUL || pcl_key(command) == PCL('*', 'b', 'M'))
        (void)snprintf(value, sizeof value, "%d", (int)command->value);
    if (command->kind == PCL_COMMAND)
        (void)snprintf(name, sizeof name, "ESC %c %s%s %c", command->family, group, value,
                       command->letter);
    else
        (void)snprintf(name, sizeof name, "ESC %c",
                       command->kind == PCL_ESCAPE ? command->letter : command->family);
    return skip_command(terminal, name,
                        command->kind == PCL_BROKEN ? "it ends with no letter"
                                                    : what_is_lost(command));
}

static const char *obey(Terminal *terminal, Pcl *printer, const PclCommand *command) {
    const char *meaning = pcl_raster_command(terminal, printer, command);
    if (!meaning)
        meaning = pcl_text_command(terminal, printer, command);
    if (!meaning)
        meaning = pcl_page_command(printer, command);
    if (meaning)
        return meaning;
    printer->is_in_plot = pcl_key(command) == PCL('%', 0, 'B');
    printer->is_in_macro = pcl_key(command) == PCL('&', 'f', 'X') && command->value == 0;
    return changes_nothing(command) ? "does not change the page" : skip(terminal, command);
}

static const char *take_command(Terminal *terminal, Pcl *printer, const PclCommand *command) {
    if (pcl_is_reset(command))
        return reset(printer);
    if (printer->is_in_macro || printer->is_in_plot) {
        printer->is_in_plot &= pcl_key(command) != PCL('%', 0, 'A');
        printer->is_in_macro &= pcl_key(command) != PCL('&', 'f', 'X') || command->value != 1;
        return "skipped";
    }
    switch (command->kind) {
    case PCL_BYTE:
        if (command->letter < ' ' || command->letter == DEL)
            return control(terminal, printer, command->letter);
        pcl_print(terminal, printer, command->letter);
        return MEANING_TEXT;
    case PCL_PJL: return take_pjl(terminal, command->data);
    case PCL_COMMAND: return obey(terminal, printer, command);
    default: break;
    }
    switch (command->letter) {
    case '9': pcl_clear_margins(printer); return "clear the margins";
    case '=': pcl_feed(printer, printer->page.vmi / 2); return "half line feed";
    case 'Z': return "does not change the page";
    default: return skip(terminal, command);
    }
}

// If the capture ends inside a command, it is carried out only if it is a raster row (ESC * b # W).
static Step interpret(Terminal *terminal, Bytes bytes, bool is_last) {
    Pcl *printer = terminal->state;
    const PclCommand command = pcl_read(&printer->syntax, bytes);
    if (command.size > bytes.size && !(is_last && pcl_key(&command) == PCL('*', 'b', 'W')))
        return (Step){command.size, NULL};
    pcl_follow(&printer->syntax, &command);
    if (command.is_short)
        report_warn(terminal->wiring.report, terminal->command_offset,
                    "a row of dots is short, so the capture has lost bytes");
    return (Step){command.size, take_command(terminal, printer, &command)};
}

static Step step(Terminal *terminal, Bytes input) {
    return step_whole(terminal, &((Pcl *)terminal->state)->held, input, interpret);
}

static void start(Terminal *terminal) {
    Pcl *printer = terminal->state;
    head_load(&printer->head);
    reset(printer);
}

static void finish(Terminal *terminal) {
    Pcl *printer = terminal->state;
    finish_held(terminal, &printer->held, interpret);
    head_finish(terminal, &printer->head);
}

static void stop(Terminal *terminal) {
    Pcl *printer = terminal->state;
    buffer_free(&printer->held.bytes);
    head_free(&printer->head);
}

const Model pcl_model = {.name = "pcl",
                         .summary = "HP PCL: ThinkJet, DeskJet, LaserJet",
                         .device = &printer_device,
                         .eight_bit = true,
                         .state_size = sizeof(Pcl),
                         .is_its_job = is_pcl_job,
                         .start = start,
                         .step = step,
                         .finish = finish,
                         .stop = stop};
