#include "engine/terminals/paper/print_head.h"

#include <math.h>
#include <stdlib.h>

#include "engine/base/numbers.h"
#include "engine/terminals/shared/echo.h"

// A page's width in pixels: at least LEGIBLE_PIXELS if it has text, and at most MOST_PIXELS.
enum { LEGIBLE_PIXELS = 1600, MOST_PIXELS = 6200 };
// The widest that a page may become so that non-square dots are whole pixels in both directions.
enum { MOST_PIXELS_FOR_OBLONGS = 4000 };

void head_load(PrintHead *head) {
    *head = (PrintHead){.width = INCH * 17 / 2, .length = 11 * INCH, .left = INCH / 4};
}

static void keep_picture(void *context, Inset picture) {
    PrintHead *head = context;
    if (LIST_PUSH(head->pictures, picture))
        image_share(picture.image);
    else
        head->dots.bits.failed = true;
}

static void keep_turned_picture(void *context, Inset picture) {
    const Image *image = picture.image;
    Image *turned = image_make(image->height, image->width);
    for (int y = 0; turned && y < image->height; y++)
        for (int x = 0; x < image->width; x++)
            image_row(turned, x)[image->height - 1 - y] = image_row(image, y)[x];
    const double left = LARGEST_PAPER - picture.top - picture.down * image->height;
    if (turned)
        keep_picture(context, (Inset){turned, fmax(0, left), picture.left, picture.down,
                                      picture.across, picture.is_ink});
    ((PrintHead *)context)->dots.bits.failed |= !turned;
    image_release(turned);
}

// Enlarges the paper so that nothing is cut off, whatever size the job asked for. Gives how far the
// contents must move up into the top margin.
static int fit_paper(PrintHead *head) {
    int right = 0;
    int bottom = 0;
    for (size_t i = 0; i < head->characters.count; i++) {
        const Struck *struck = &head->characters.items[i];
        const int depth = struck->type.height - baseline_in(struck->type.height);
        right = max_int(right, struck->code != ' ' ? struck->x + struck->type.width : 0);
        bottom = max_int(bottom, struck->code != ' ' ? struck->y + depth : 0);
    }
    for (size_t i = 0; i < head->pictures.count; i++) {
        const Inset *picture = &head->pictures.items[i];
        right = max_int(right, (int)(picture->left + picture->across * picture->image->width));
        bottom = max_int(bottom, (int)(picture->top + picture->down * picture->image->height));
    }
    const int lift = clamp_int(bottom - head->ejected_length, 0, head->spare_top);
    head->ejected_length = max_int(head->ejected_length, bottom - lift);
    right = max_int(right, head->ejected_length / LONGEST_IN_WIDTHS);
    if (right > head->ejected_width)
        head->ejected_width = divide_up(right + head->left, INCH) * INCH;
    return lift;
}

// A pixel size that divides the picture's dots both across and down, if that does not make `width`
// too many pixels. Otherwise one dot's width.
static double pixel_for(const Inset *picture, double width) {
    const int common =
        greatest_common_divisor((int)lround(picture->across), (int)lround(picture->down));
    return common > 0 && width / common <= MOST_PIXELS_FOR_OBLONGS ? common : picture->across;
}

// Dots stay sharp only if each is a whole number of pixels wide.
static int width_in_pixels(const PrintHead *head) {
    const double width = head->ejected_width;
    const double pixels = width / pixel_for(head->pictures.items, width);
    double times = head->has_text ? ceil(LEGIBLE_PIXELS / pixels) : 1;
    times += fmod(pixels * times, 1) == 0.5 ? 1 : 0;
    return (int)lround(fmax(1, fmin(MOST_PIXELS, pixels * times)));
}

static bool is_same_type(const Type *a, const Type *b) {
    return a->width == b->width && a->height == b->height;
}

static void show_characters(Display *display, const PrintHead *head, double scale, int lift) {
    for (size_t i = 0; i < head->characters.count && !display->wiring->report->failed; i++) {
        const Struck *struck = &head->characters.items[i];
        const Struck *last = i > 0 ? struck - 1 : struck;
        const Type *type = &struck->type;
        display_draw_letter(
            display, (Letter){.at = {on_page(struck->x * scale),
                                     on_page(display->drawing.top - (struck->y - lift) * scale)},
                              .code = struck->code,
                              .width = on_page(fmax(1, type->width * scale)),
                              .height = on_page(fmax(1, type->height * scale)),
                              .leading = on_page(type->leading * scale),
                              .rise = (int16_t)lround(type->rise * scale),
                              .abuts = last->y == struck->y && last->x + type->width == struck->x &&
                                       is_same_type(&last->type, type),
                              .bold = type->bold,
                              .italic = type->italic,
                              .underlined = type->underlined,
                              .colour = type->colour ? COLOUR_RGB + type->colour : COLOUR_DEFAULT});
    }
}

// A job that is one picture and nothing else is a screen dump.
static void show_page(Terminal *terminal, PrintHead *head, bool is_last) {
    Display *display = terminal->display;
    Drawing *drawing = &display->drawing;
    dot_rows_compose(&head->dots, display, keep_picture, head);
    dot_rows_compose(&head->turned_dots, display, keep_turned_picture, head);
    report_allocated(terminal->wiring.report, !head->dots.bits.failed);
    const int lift = fit_paper(head);
    const double scale = lay_paper(drawing, head->ejected_width, head->ejected_length);
    drawing->left = (int)lround(head->left * scale);
    if (head->pictures.count > 0)
        drawing->width_in_pixels = width_in_pixels(head);
    if (is_last && head->pages == 0 && !head->keeps_paper && head->pictures.count == 1 &&
        !head->has_text) {
        const Inset *picture = head->pictures.items;
        const double width = picture->across * picture->image->width;
        drawing->dump_pixels = (int)lround(fmin(MOST_PIXELS, width / pixel_for(picture, width)));
    }
    show_characters(display, head, scale, lift);
    for (size_t i = 0; i < head->pictures.count; i++) {
        const Inset picture = head->pictures.items[i];
        display_add_inset(display,
                          (Inset){picture.image, picture.left * scale, (picture.top - lift) * scale,
                                  picture.across * scale, picture.down * scale, picture.is_ink});
        image_release(picture.image);
    }
    head->pages += display_is_blank(display) ? 0 : 1;
    head->characters.count = head->pictures.count = 0;
    head->is_ejected = head->has_text = false;
    head->dots_end = 0;
}

// An ejected page is shown only when the next one begins. Until then it may be the job's only page,
// which is shown differently if it is a screen dump.
static bool ready_page(Terminal *terminal, PrintHead *head) {
    if (head->is_ejected) {
        show_page(terminal, head, false);
        turn_page(terminal->display);
    }
    const uint64_t marks = head->characters.count + head->dots.rows.count +
                           head->turned_dots.rows.count +
                           (head->dots.bits.size + head->turned_dots.bits.size) / 8;
    head->x = clamp_int(head->x, -LARGEST_PAPER, LARGEST_PAPER);
    head->y = clamp_int(head->y, -LARGEST_PAPER, LARGEST_PAPER);
    return limits_allow(terminal->wiring.limits, LIMIT_MARKS, marks, terminal->wiring.report);
}

void head_print(Terminal *terminal, PrintHead *head, uint32_t code, const Type *type) {
    echo_code(terminal, code, PRINT_PAPER | PRINT_PORT);
    const bool is_idle = head->is_ejected && code == ' ' && !type->underlined;
    if (!is_idle && ready_page(terminal, head))
        report_allocated(
            terminal->wiring.report,
            LIST_PUSH(head->characters,
                      (Struck){max_int(0, head->left + head->x),
                               max_int(0, head->top + head->y + type->baseline), code, *type}));
    head->has_text |= code != ' ';
    head->x = min_int(head->x + type->width, LARGEST_PAPER);
}

void head_print_dots(Terminal *terminal, PrintHead *head, DotRow row, Bytes bits) {
    if (row.count <= 0 || !ready_page(terminal, head))
        return;
    row.x = clamp_int(row.x + head->left + head->x, 0, LARGEST_PAPER);
    row.y = clamp_int(row.y + head->top + head->y, 0, LARGEST_PAPER);
    row.count = min_int(row.count, LARGEST_PAPER / row.across);
    head->dots_end = max_int(head->dots_end, row.y + row.down - head->top);
    report_allocated(terminal->wiring.report, dot_rows_add(&head->dots, row, bits));
}

void head_print_turned_dots(Terminal *terminal, PrintHead *head, DotRow row, Bytes bits) {
    if (row.count <= 0 || !ready_page(terminal, head))
        return;
    row.x = clamp_int(head->top + head->y, 0, LARGEST_PAPER);
    row.y = clamp_int(LARGEST_PAPER - head->left - head->x, 0, LARGEST_PAPER);
    row.count = min_int(row.count, LARGEST_PAPER / row.across);
    report_allocated(terminal->wiring.report, dot_rows_add(&head->turned_dots, row, bits));
}

int head_lone_dots_end(const PrintHead *head) {
    return head->is_ejected || head->has_text ? 0 : head->dots_end;
}

void head_print_picture(Terminal *terminal, PrintHead *head, Inset picture) {
    if (!ready_page(terminal, head))
        return;
    picture.left += head->left + head->x;
    picture.top += head->top + head->y;
    keep_picture(head, picture);
    uint64_t pixels = 0;
    for (size_t i = 0; i < head->pictures.count; i++)
        pixels += 1 + image_size(head->pictures.items[i].image) / 4;
    charge_dots(&terminal->wiring.meter, head->pictures.count);
    limits_allow(terminal->wiring.limits, LIMIT_MARKS, pixels, terminal->wiring.report);
}

void head_eject(PrintHead *head) {
    if (!head->is_ejected) {
        head->ejected_width = clamp_int(head->width, INCH, LARGEST_PAPER);
        head->ejected_length = clamp_int(head->length, INCH / 6, LARGEST_PAPER);
    }
    head->is_ejected = true;
    head->y = 0;
}

void head_finish(Terminal *terminal, PrintHead *head) {
    head_eject(head);
    show_page(terminal, head, true);
}

void head_free(PrintHead *head) {
    for (size_t i = 0; i < head->pictures.count; i++)
        image_release(head->pictures.items[i].image);
    free(head->pictures.items);
    free(head->characters.items);
    dot_rows_free(&head->dots);
    dot_rows_free(&head->turned_dots);
}
