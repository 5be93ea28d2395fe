// DEC's LA50, LA75 and LN03: text and sixel pictures as ink on letter paper.
#include <math.h>

#include "engine/terminals/dec_graphics/sixel.h"
#include "engine/terminals/models.h"
#include "engine/terminals/paper/print_head.h"
#include "engine/terminals/shared/commands.h"

typedef enum { GROUND, ESCAPE, SEQUENCE, INTRODUCER, PICTURE, STRING } Syntax;

enum { PITCH = INCH / 10, LEADING = INCH / 6, LINE_WIDTH = 8 * INCH };

typedef struct {
    Syntax syntax;
    Sequence sequence;
    Sixel sixel;
    PrintHead head;
    double unit; // in points
} DecPrinter;

static const char *print_character(Terminal *terminal, PrintHead *head, uint8_t byte) {
    if (head->x + PITCH > LINE_WIDTH) {
        head->x = 0;
        head->y += LEADING;
    }
    if (head->y + LEADING > head->length)
        head_eject(head);
    head_print(terminal, head, byte,
               &(Type){.width = PITCH, .height = LEADING, .baseline = baseline_in(LEADING)});
    return MEANING_TEXT;
}

// A picture that is wider than the paper is scaled to fit. One that is longer gets longer paper.
static const char *print_picture(Terminal *terminal, DecPrinter *printer) {
    PrintHead *head = &printer->head;
    Image *image = sixel_end(terminal, &printer->sixel, 0);
    printer->syntax = GROUND;
    if (!image)
        return "sixel picture, empty";
    const double width = sixel_printed_width(&printer->sixel, printer->unit) * POINT;
    const double across = fmin(width, (double)head->width / image->width);
    const double down =
        fmin(sixel_printed_height(&printer->sixel, printer->unit) * POINT * across / width,
             (double)LARGEST_PAPER / image->height);
    const double left =
        fmin(head->x > 0 ? head->left + head->x : 0, head->width - across * image->width);
    if (head->y > 0 && head->y + down * image->height > head->length + POINT)
        head_eject(head);
    if (display_wants_picture(terminal->display, "sixel"))
        head_print_picture(terminal, head,
                           (Inset){image, left - head->left - head->x, 0, across, down, false});
    head->y += (int)lround(fmin(down * printer->sixel.y, LARGEST_PAPER));
    head->y = min_int(head->y, LARGEST_PAPER);
    image_release(image);
    return "sixel picture";
}

static const char *control(Terminal *terminal, DecPrinter *printer, uint8_t byte) {
    PrintHead *head = &printer->head;
    if (is_between(byte, BS, CR))
        echo_byte(terminal);
    switch (byte) {
    case BS: head->x = max_int(0, head->x - PITCH); return "backspace";
    case HT: head->x = min_int((head->x / PITCH | 7) + 1, LINE_WIDTH / PITCH) * PITCH; return "tab";
    case LF:
        head->y = min_int(head->y + LEADING, LARGEST_PAPER);
        head->x = line_feed_returns(terminal) ? 0 : head->x;
        return "line feed";
    case FF:
        head_eject(head);
        head->x = 0;
        return "form feed";
    case CR: head->x = 0; return "carriage return";
    case ESC: printer->syntax = ESCAPE; return NULL;
    case CONTROL_SEQUENCE:
    case DEVICE_CONTROL_STRING:
        sequence_start(&printer->sequence);
        printer->syntax = byte == CONTROL_SEQUENCE ? SEQUENCE : INTRODUCER;
        return NULL;
    default: return "ignored";
    }
}

static const char *escape(Terminal *terminal, DecPrinter *printer, uint8_t byte) {
    if (byte < '0')
        return NULL;
    printer->syntax = is_among(byte, "]^_X") ? STRING : GROUND;
    return byte == '[' || byte == 'P' ? control(terminal, printer, byte + 0x40)
                                      : "does not change the page";
}

static const char *take_sequence(DecPrinter *printer, uint8_t byte) {
    const Sequence *sequence = &printer->sequence;
    if (!is_printable(byte) || !sequence_take(&printer->sequence, byte))
        return NULL;
    if (printer->syntax == INTRODUCER) {
        printer->syntax =
            sequence->final == 'q' && sequence->intermediate == NUL ? PICTURE : STRING;
        sixel_begin(&printer->sixel, sequence, false);
        return NULL;
    }
    printer->syntax = GROUND;
    // SSU, Select Size Unit.
    if (sequence->intermediate != ' ' || sequence->final != 'I')
        return "does not change the page";
    printer->unit = size_unit(sequence->values[0]);
    return "size unit";
}

static Step step(Terminal *terminal, Bytes input) {
    DecPrinter *printer = terminal->state;
    const uint8_t byte = input.data[0];
    switch (printer->syntax) {
    case GROUND:
        return took_byte(is_printable(byte & DEL) ? print_character(terminal, &printer->head, byte)
                                                  : control(terminal, printer, byte));
    case ESCAPE: return took_byte(escape(terminal, printer, byte));
    case SEQUENCE:
    case INTRODUCER: return took_byte(take_sequence(printer, byte));
    case PICTURE: {
        const size_t used = sixel_take(terminal, &printer->sixel, input);
        return (Step){used, used > 0 ? NULL : print_picture(terminal, printer)};
    }
    default:
        if (byte != ESC && byte != STRING_TERMINATOR)
            return took_byte(NULL);
        printer->syntax = GROUND;
        return (Step){0, "string, skipped"};
    }
}

static void start(Terminal *terminal) {
    DecPrinter *printer = terminal->state;
    printer->unit = size_unit(0);
    head_load(&printer->head);
    printer->head.keeps_paper = true;
}

static void finish(Terminal *terminal) {
    DecPrinter *printer = terminal->state;
    if (printer->syntax == PICTURE)
        print_picture(terminal, printer);
    head_finish(terminal, &printer->head);
}

static void stop(Terminal *terminal) {
    DecPrinter *printer = terminal->state;
    sixel_free(&printer->sixel);
    head_free(&printer->head);
}

const Model dec_printer_model = {.name = "ln03",
                                 .other_name = "la50",
                                 .summary = "DEC's sixel printers: LA50, LA75, LN03",
                                 .device = &printer_device,
                                 .eight_bit = true,
                                 .state_size = sizeof(DecPrinter),
                                 .start = start,
                                 .step = step,
                                 .finish = finish,
                                 .stop = stop};
