// DEC's LA50, LA75 and LN03: text and sixel pictures as ink on letter paper.
#include <math.h>

#include "engine/terminals/dec_graphics/sixel.h"
#include "engine/terminals/models.h"
#include "engine/terminals/shared/commands.h"

typedef enum { GROUND, ESCAPE, SEQUENCE, INTRODUCER, PICTURE, STRING } Syntax;

// In points: letter paper, ten characters and six lines to the inch, and the head's first place.
static const double paper_width = 612, paper_height = 792, pitch = 7.2, leading = 12, margin = 18;
enum { PAGE_TOP = 30000, USUAL_PIXELS = 2048 };

typedef struct {
    Syntax syntax;
    Sequence sequence;
    Sixel sixel;
    double x, y; // of the print head, from the first place
    double unit;
} Head;

static const Device device = {.width_mm = 215.9, .height_mm = 279.4, .is_printer = true};

static double in_units(double points) {
    return points * DRAWING_WIDTH / paper_width;
}

static void load_paper(Terminal *terminal) {
    Drawing *drawing = &terminal->display->drawing;
    drawing->top = PAGE_TOP;
    drawing->height = in_units(paper_height);
    drawing->width_in_pixels = USUAL_PIXELS;
    drawing->width_in_points = paper_width;
}

static const char *feed_form(Terminal *terminal, Head *head) {
    display_announce_all(terminal->display, LOSS_ALL);
    display_clear_graphics(terminal->display);
    load_paper(terminal);
    head->x = head->y = 0;
    return "form feed";
}

static const char *print_character(Terminal *terminal, Head *head, uint8_t byte) {
    if (head->x + pitch > paper_width - 2 * margin + 0.1) {
        head->x = 0;
        head->y += leading;
    }
    if (head->y + leading > paper_height + 0.1) {
        const double x = head->x;
        feed_form(terminal, head);
        head->x = x;
    }
    echo_code(terminal, byte, PRINT_PAPER);
    const int width = (int)lround(in_units(pitch));
    const Spot at = {(uint16_t)(lround(in_units(margin)) + lround(head->x / pitch) * width),
                     (uint16_t)lround(PAGE_TOP - in_units(head->y + leading * 0.8))};
    display_draw_letter(terminal->display, (Letter){.at = at,
                                                    .code = byte,
                                                    .width = (uint16_t)width,
                                                    .height = (uint16_t)lround(in_units(leading))});
    head->x += pitch;
    return MEANING_TEXT;
}

// One that is wider than the paper is made to fit, and one that is longer gets longer paper.
static const char *print_picture(Terminal *terminal, Head *head) {
    Display *display = terminal->display;
    Drawing *drawing = &display->drawing;
    Image *image = sixel_end(terminal, &head->sixel, 0);
    head->syntax = GROUND;
    if (!image)
        return "sixel picture, empty";
    const double width = sixel_printed_width(&head->sixel, head->unit);
    const double shrink = fmin(1, paper_width / (width * image->width));
    const double height = sixel_printed_height(&head->sixel, head->unit) * shrink;
    const double left =
        fmin(head->x > 0 ? margin + head->x : 0, paper_width - width * shrink * image->width);
    if (head->y > 0 && head->y + height * image->height > paper_height + 1)
        feed_form(terminal, head);
    if (display_wants_picture(display, "sixel"))
        display_add_inset(display, (Inset){image, in_units(left), in_units(head->y),
                                           in_units(width * shrink), in_units(height)});
    drawing->height = fmax(drawing->height, in_units(head->y + height * image->height));
    drawing->width_in_pixels = clamp_int((int)lround(paper_width / (width * shrink)), 612, 5100);
    head->y += height * head->sixel.y;
    image_release(image);
    return "sixel picture";
}

static const char *control(Terminal *terminal, Head *head, uint8_t byte) {
    if (is_between(byte, BS, CR))
        echo_byte(terminal);
    switch (byte) {
    case BS: head->x = fmax(0, head->x - pitch); return "backspace";
    case HT: head->x = (floor(head->x / pitch / 8 + 0.001) + 1) * 8 * pitch; return "tab";
    case LF:
        head->y += leading;
        head->x = line_feed_returns(terminal) ? 0 : head->x;
        return "line feed";
    case FF: return feed_form(terminal, head);
    case CR: head->x = 0; return "carriage return";
    case ESC: head->syntax = ESCAPE; return NULL;
    case CONTROL_SEQUENCE:
    case DEVICE_CONTROL_STRING:
        sequence_start(&head->sequence);
        head->syntax = byte == CONTROL_SEQUENCE ? SEQUENCE : INTRODUCER;
        return NULL;
    default: return "ignored";
    }
}

static const char *escape(Terminal *terminal, Head *head, uint8_t byte) {
    if (byte < '0')
        return NULL;
    head->syntax = is_among(byte, "]^_X") ? STRING : GROUND;
    return byte == '[' || byte == 'P' ? control(terminal, head, byte + 0x40)
                                      : "does not change the page";
}

static const char *take_sequence(Head *head, uint8_t byte) {
    const Sequence *sequence = &head->sequence;
    if (!is_printable(byte) || !sequence_take(&head->sequence, byte))
        return NULL;
    if (head->syntax == INTRODUCER) {
        head->syntax = sequence->final == 'q' && sequence->intermediate == NUL ? PICTURE : STRING;
        sixel_begin(&head->sixel, sequence, false);
        return NULL;
    }
    head->syntax = GROUND;
    if (sequence->intermediate != ' ' || sequence->final != 'I')
        return "does not change the page";
    head->unit = size_unit(sequence->values[0]);
    return "size unit";
}

static Step step(Terminal *terminal, Bytes input) {
    Head *head = terminal->state;
    const uint8_t byte = input.data[0];
    switch (head->syntax) {
    case GROUND:
        return took_byte(is_printable(byte & DEL) ? print_character(terminal, head, byte)
                                                  : control(terminal, head, byte));
    case ESCAPE: return took_byte(escape(terminal, head, byte));
    case SEQUENCE:
    case INTRODUCER: return took_byte(take_sequence(head, byte));
    case PICTURE: {
        const size_t used = sixel_take(terminal, &head->sixel, input);
        return (Step){used, used > 0 ? NULL : print_picture(terminal, head)};
    }
    default:
        if (byte != ESC && byte != STRING_TERMINATOR)
            return took_byte(NULL);
        head->syntax = GROUND;
        return (Step){0, "string, skipped"};
    }
}

static void start(Terminal *terminal) {
    Head *head = terminal->state;
    head->unit = size_unit(0);
    load_paper(terminal);
}

static void finish(Terminal *terminal) {
    Head *head = terminal->state;
    if (head->syntax == PICTURE)
        print_picture(terminal, head);
}

static void stop(Terminal *terminal) {
    sixel_free(&((Head *)terminal->state)->sixel);
}

const Model dec_printer_model = {.name = "ln03",
                                 .other_name = "la50",
                                 .summary = "DEC's sixel printers: LA50, LA75, LN03",
                                 .device = &device,
                                 .eight_bit = true,
                                 .state_size = sizeof(Head),
                                 .start = start,
                                 .step = step,
                                 .finish = finish,
                                 .stop = stop};
