// A line printer with ASA carriage control: 132 columns, on fanfold paper.
#include "engine/terminals/models.h"
#include "engine/terminals/paper/jobs.h"
#include "engine/terminals/paper/print_head.h"
#include "engine/terminals/shared/commands.h"

enum { PITCH = INCH / 10, LEADING = INCH / 6, COLUMNS = 132, FANFOLD_WIDTH = INCH * 119 / 8 };
enum { TOP_MARGIN = 3 * LEADING };

typedef struct {
    HeldCommand held;
    PrintHead head;
    bool is_in_record; // this line's carriage control character has been read
    bool has_line;     // the head is on a line that has been used
} LinePrinter;

static void feed(Terminal *terminal, LinePrinter *printer, int lines) {
    PrintHead *head = &printer->head;
    echo(terminal, bytes_of("\r"));
    for (int i = printer->has_line ? 0 : 1; i < lines; i++) {
        echo(terminal, bytes_of("\n"));
        head->y += LEADING;
        if (head->y >= head->length)
            head_eject(head);
    }
    head->x = 0;
    printer->has_line = true;
}

static void eject(Terminal *terminal, LinePrinter *printer) {
    if (printer->has_line)
        echo(terminal, bytes_of("\f"));
    head_eject(&printer->head);
    printer->has_line = false;
}

static const char *print(Terminal *terminal, LinePrinter *printer, uint32_t code) {
    const int width = PITCH * character_width(code);
    if (printer->head.x + width > COLUMNS * PITCH && code != ' ')
        feed(terminal, printer, 1);
    if (width > 0)
        head_print(terminal, &printer->head, code,
                   &(Type){.width = width, .height = LEADING, .baseline = baseline_in(LEADING)});
    return MEANING_TEXT;
}

// A line with no control is printed whole, where a line printer would have lost its first letter.
static const char *start_record(Terminal *terminal, LinePrinter *printer, uint32_t code) {
    printer->is_in_record = true;
    if (code == '1')
        eject(terminal, printer);
    feed(terminal, printer, code == '+' ? 0 : code == '0' ? 2 : code == '-' ? 3 : 1);
    switch (code) {
    case ' ': return "next line";
    case '0': return "skip a line";
    case '-': return "skip two lines";
    case '+': return "overprint";
    case '1': return "new page";
    default:
        report_warn(terminal->wiring.report, terminal->command_offset,
                    "a line starts with no carriage control that we know, and is printed whole");
        return print(terminal, printer, code);
    }
}

static const char *control(Terminal *terminal, LinePrinter *printer, uint32_t code) {
    if (!printer->is_in_record && (code == LF || code == HT))
        start_record(terminal, printer, ' ');
    switch (code) {
    case BS: printer->head.x = max_int(0, printer->head.x - PITCH); return "backspace";
    case HT:
        do
            print(terminal, printer, ' ');
        while (printer->head.x % (8 * PITCH) != 0 && printer->head.x < COLUMNS * PITCH);
        return "tab";
    case LF: printer->is_in_record = false; return "end of record";
    case FF:
        eject(terminal, printer);
        printer->has_line = printer->is_in_record;
        printer->head.x = 0;
        return "form feed";
    case CR: printer->head.x = 0; return "carriage return";
    default: return "ignored";
    }
}

static Step interpret(Terminal *terminal, Bytes bytes, bool is_last) {
    LinePrinter *printer = terminal->state;
    if (utf8_length(bytes.data[0]) > bytes.size && !is_last)
        return (Step){utf8_length(bytes.data[0]), NULL};
    Bytes rest = bytes;
    const uint32_t code = utf8_take(&rest);
    const char *meaning = code < ' ' || is_between(code, DEL, 0x9F)
                              ? control(terminal, printer, code)
                          : printer->is_in_record ? print(terminal, printer, code)
                                                  : start_record(terminal, printer, code);
    return (Step){bytes.size - rest.size, meaning};
}

static Step step(Terminal *terminal, Bytes input) {
    return step_whole(terminal, &((LinePrinter *)terminal->state)->held, input, interpret);
}

static void start(Terminal *terminal) {
    PrintHead *head = &((LinePrinter *)terminal->state)->head;
    head_load(head);
    head->width = FANFOLD_WIDTH;
    head->length = terminal->settings.form_length * INCH / 2;
    head->left = (FANFOLD_WIDTH - COLUMNS * PITCH) / 2;
    head->top = head->spare_top = TOP_MARGIN;
}

static void finish(Terminal *terminal) {
    LinePrinter *printer = terminal->state;
    finish_held(terminal, &printer->held, interpret);
    head_finish(terminal, &printer->head);
}

static void stop(Terminal *terminal) {
    LinePrinter *printer = terminal->state;
    buffer_free(&printer->held.bytes);
    head_free(&printer->head);
}

const Model asa_model = {.name = "asa",
                         .summary = "a line printer with FORTRAN's carriage control",
                         .device = &printer_device,
                         .switches = {[SWITCH_FORM] = "11"},
                         .eight_bit = true,
                         .state_size = sizeof(LinePrinter),
                         .start = start,
                         .step = step,
                         .finish = finish,
                         .stop = stop};
