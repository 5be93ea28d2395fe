// Epson's ESC/P, for the 9 pins of the FX-80 and for the 24 of the LQ series with ESC/P2.
#include "engine/terminals/epson/escp.h"

#include "engine/terminals/models.h"
#include "engine/terminals/shared/commands.h"

static void reset(Escp *printer) {
    printer->text = (EscpText){.pitch = INCH / 10};
    printer->ribbon = 0;
    escp_reset_form(printer);
}

static const char *control(Terminal *terminal, Escp *printer, uint8_t code) {
    EscpText *text = &printer->text;
    if (code == LF)
        echo_to(terminal, bytes_of("\r"), PRINT_PAPER);
    if (is_between(code, BS, CR))
        echo(terminal, (Bytes){&code, 1});
    switch (code) {
    case BS: escp_backspace(printer); return "backspace";
    case HT: escp_tab(printer); return "tab";
    case LF: escp_line_feed(printer); return "line feed";
    case VT: escp_vertical_tab(printer); return "vertical tab";
    case FF: escp_form_feed(printer); return "form feed";
    case CR:
        printer->head.x = printer->form.left;
        if (terminal->settings.autolf) {
            echo(terminal, bytes_of("\n"));
            escp_line_feed(printer);
        }
        return "carriage return";
    case SO: text->is_wide_for_line = true; return "double width for the line";
    case SI: text->is_condensed = true; return "condensed";
    case DC2: text->is_condensed = false; return "condensed off";
    case DC4: text->is_wide_for_line = false; return "double width for the line off";
    case CAN:
    case DEL:
        if (printer->head.x > printer->form.left)
            return skip_command(terminal, code == CAN ? "CAN" : "DEL", NULL);
        return "nothing to cancel";
    default: return "ignored";
    }
}

// These only control the mechanism, select among things that we have one of (such as typefaces), or
// turn off a mode that we never turn on.
static bool changes_nothing(const EscpCommand *command) {
    const uint8_t first = bytes_at(command->arguments, 0);
    if (command->prefix == FS)
        return is_among(command->code, "FS");
    return is_among(command->code, "\001\031#89<Uks") ||
           (command->code == 'i' && command->arguments.size == 1) ||
           (is_among(command->code, "%I_amq") && (first & 15) == 0) ||
           (command->code == '(' && is_among(first, "GKRSeims"));
}

static const char *skip(Terminal *terminal, const EscpCommand *command) {
    const uint8_t name[] = {command->prefix, command->code, bytes_at(command->arguments, 0)};
    Buffer spelt = {0};
    spell_bytes(&spelt, (Bytes){name, is_among(command->code, "(*.[") ? 3 : 2});
    const char *meaning =
        skip_command(terminal, buffer_text(&spelt),
                     command->prefix == ESC && is_among(command->code, "%&:")
                         ? "downloaded characters are not printed, and the usual ones stand in"
                         : NULL);
    buffer_free(&spelt);
    return meaning;
}

static const char *obey(Terminal *terminal, Escp *printer, const EscpCommand *command) {
    // ESC @, initialise the printer.
    if (command->code == '@') {
        reset(printer);
        return "reset";
    }
    const char *meaning = escp_dots_command(terminal, printer, command);
    if (!meaning)
        meaning = escp_form_command(printer, command);
    if (!meaning && command->prefix == ESC)
        meaning = escp_text_command(printer, command);
    if (meaning)
        return meaning;
    return changes_nothing(command) ? "does not change the page" : skip(terminal, command);
}

// If the capture ends inside a command, it is carried out only if it is a picture.
static Step interpret(Terminal *terminal, Bytes bytes, bool is_last) {
    Escp *printer = terminal->state;
    const EscpCommand command = escp_read(&printer->syntax, bytes);
    if (command.size > bytes.size)
        return (Step){command.size,
                      is_last ? escp_dots_command(terminal, printer, &command) : NULL};
    escp_follow(&printer->syntax, &command);
    if (command.prefix != NUL)
        return (Step){command.size, obey(terminal, printer, &command)};
    const bool has_upper_controls =
        printer->text.has_upper_controls || printer->text.has_italic_half;
    const uint8_t code = has_upper_controls ? command.code & DEL : command.code;
    if (code < ' ' || command.code == DEL)
        return took_byte(control(terminal, printer, code));
    escp_print(terminal, printer, command.code);
    return took_byte(MEANING_TEXT);
}

static Step step(Terminal *terminal, Bytes input) {
    return step_whole(terminal, &((Escp *)terminal->state)->held, input, interpret);
}

static void start(Terminal *terminal) {
    Escp *printer = terminal->state;
    printer->usual_length = terminal->settings.form_length * INCH / 2;
    head_load(&printer->head);
    printer->head.top = printer->head.spare_top = INCH / 4;
    reset(printer);
}

static void start_24_pins(Terminal *terminal) {
    ((Escp *)terminal->state)->syntax.has_24_pins = true;
    start(terminal);
}

static void finish(Terminal *terminal) {
    Escp *printer = terminal->state;
    finish_held(terminal, &printer->held, interpret);
    head_finish(terminal, &printer->head);
}

static void stop(Terminal *terminal) {
    Escp *printer = terminal->state;
    buffer_free(&printer->held.bytes);
    buffer_free(&printer->row);
    head_free(&printer->head);
}

#define ESCP_MODEL                                                                                 \
    .device = &printer_device, .switches = {[SWITCH_AUTOLF] = "off", [SWITCH_FORM] = "11"},        \
    .eight_bit = true, .state_size = sizeof(Escp), .step = step, .finish = finish, .stop = stop

const Model escp9_model = {.name = "escp9",
                           .summary = "Epson ESC/P, 9 pins: FX-80, LX-800",
                           .is_its_job = is_escp9_job,
                           .start = start,
                           ESCP_MODEL};
const Model escp24_model = {.name = "escp24",
                            .summary = "Epson ESC/P and ESC/P2, 24 pins: LQ series",
                            .is_its_job = is_escp24_job,
                            .start = start_24_pins,
                            ESCP_MODEL};
