// ESC/P's motion: margins, tabs, line spacing, the form's length and moves.
#include <math.h>

#include "engine/base/ascii.h"
#include "engine/base/numbers.h"
#include "engine/terminals/epson/escp.h"

// A job that sets no right margin may be for a wide carriage, so lines wrap only at that width.
enum { WIDE_CARRIAGE = INCH * 136 / 10, LONGEST_FORM = 22 * INCH };
// If the job sets no form length, a page with only dots may be A4 on 12-inch forms. So it runs to
// at least that length, and never ends inside a picture.
enum { EUROPEAN_FORM = 12 * INCH, PICTURE_GAP = INCH / 2 };

void escp_reset_form(Escp *printer) {
    EscpForm *form = &printer->form;
    *form = (EscpForm){
        .right = WIDE_CARRIAGE, .bottom = printer->usual_length, .line_spacing = INCH / 6};
    for (; form->tabs.count < MOST_TAB_STOPS; form->tabs.count++)
        form->tabs.at[form->tabs.count] = (int)(form->tabs.count + 1) * 8 * INCH / 10;
    printer->head.x = 0;
    printer->head.length = printer->usual_length;
}

void escp_form_feed(Escp *printer) {
    head_eject(&printer->head);
    printer->head.x = printer->form.left;
    printer->head.y = printer->form.top;
    printer->text.is_wide_for_line = false;
}

static void move_down(Escp *printer, double distance) {
    PrintHead *head = &printer->head;
    const EscpForm *form = &printer->form;
    const int dots_end = form->has_length ? 0 : head_lone_dots_end(head);
    const int end = dots_end > 0 ? clamp_int(dots_end + PICTURE_GAP, EUROPEAN_FORM, LARGEST_PAPER)
                                 : form->bottom;
    const int y = on_paper(fmax(0, head->y + distance));
    head->y = y;
    if (y < end)
        return;
    head_eject(head);
    head->y = end == head->length && form->top == 0 ? y % end : form->top;
}

void escp_line_feed(Escp *printer) {
    move_down(printer, printer->form.line_spacing);
    printer->head.x = printer->form.left;
    printer->text.is_wide_for_line = false;
}

// Gives the first stop past `after`, or -1 if there is none.
static int next_stop(const TabStops *stops, int after) {
    for (size_t i = 0; i < stops->count; i++)
        if (stops->at[i] > after)
            return stops->at[i];
    return -1;
}

void escp_tab(Escp *printer) {
    const EscpForm *form = &printer->form;
    const int stop = next_stop(&form->tabs, printer->head.x - form->left);
    if (stop >= 0 && form->left + stop <= form->right)
        printer->head.x = form->left + stop;
}

void escp_vertical_tab(Escp *printer) {
    const EscpForm *form = &printer->form;
    const TabStops *stops = &form->vertical_tabs[form->channel];
    const int stop = next_stop(stops, printer->head.y - form->top);
    if (stops->count == 0) {
        escp_line_feed(printer);
    } else if (stop < 0) {
        escp_form_feed(printer);
    } else {
        move_down(printer, form->top + stop - printer->head.y);
        printer->head.x = form->left;
    }
}

// ESC D sets the horizontal tab stops, ESC B the vertical ones, and ESC b those of one channel.
static const char *set_stops(TabStops *stops, Bytes list, int unit) {
    stops->count = min_size(list.size - min_size(list.size, 1), MOST_TAB_STOPS);
    for (size_t i = 0; i < stops->count; i++)
        stops->at[i] = list.data[i] * unit;
    return "tab stops";
}

// ESC C and ESC ( C
static const char *set_length(Escp *printer, double length) {
    if (length >= INCH / 6.0 && length <= LONGEST_FORM) {
        printer->form.bottom = printer->head.length = on_paper(length);
        printer->form.top = 0;
        printer->form.has_length = true;
    }
    return "form length";
}

// ESC l
static const char *set_left_margin(Escp *printer, int left) {
    EscpForm *form = &printer->form;
    if (left >= form->right)
        return "left margin, ignored";
    if (printer->head.x <= max_int(left, form->left))
        printer->head.x = left;
    form->left = left;
    return "left margin";
}

// ESC $ and ESC ( $ give an absolute position, and ESC \ and ESC ( / a relative one.
static const char *move_across(Escp *printer, double x) {
    if (x >= printer->form.left && x <= printer->form.right)
        printer->head.x = on_paper(x);
    return "move across";
}

// ESC 0, ESC 1, ESC 2, ESC 3, ESC A, ESC + and NEC's FS 3.
static const char *set_spacing(EscpForm *form, int spacing) {
    form->line_spacing = spacing;
    return "line spacing";
}

static double unit_or(double unit, int in_inch) {
    return unit > 0 ? unit : (double)INCH / in_inch;
}

// ESC/P2's numbers have two bytes, or four in the inkjets' longer forms.
static double number_of(Bytes bytes, bool is_signed) {
    const double range = bytes.size < 4 ? 65536.0 : 65536.0 * 65536.0;
    const double value = escp_word(bytes, 0) + (bytes.size < 4 ? 0 : 65536.0 * escp_word(bytes, 2));
    return is_signed && value >= range / 2 ? value - range : value;
}

// ESC ( U
static const char *set_units(EscpForm *form, Bytes data) {
    const bool is_long = data.size >= 5 && escp_word(data, 3) > 0;
    const double base = (double)INCH / (is_long ? escp_word(data, 3) : 3600);
    form->page_unit = base * bytes_at(data, 0);
    form->down_unit = base * bytes_at(data, is_long ? 1 : 0);
    form->across_unit = base * bytes_at(data, is_long ? 2 : 0);
    return "units";
}

// ESC ( c
static const char *set_page_format(Escp *printer, Bytes data) {
    EscpForm *form = &printer->form;
    const double unit = unit_or(form->page_unit, 360);
    const int top = on_paper(unit * fmax(0, number_of(bytes_before(data, data.size / 2), true)));
    const int bottom = on_paper(unit * number_of(bytes_after(data, data.size / 2), false));
    if (top < bottom && bottom <= LONGEST_FORM) {
        printer->head.y = max_int(printer->head.y, top);
        printer->head.length = max_int(printer->head.length, bottom);
        form->top = top;
        form->bottom = bottom;
        form->has_length = true;
    }
    return "page format";
}

// The ESC ( commands. ESC ( V is the absolute vertical position, and ESC ( v the relative one.
static const char *extended_command(Escp *printer, uint8_t letter, Bytes data) {
    EscpForm *form = &printer->form;
    const double down = unit_or(form->down_unit, 360);
    const double across = unit_or(form->across_unit, 360);
    switch (letter) {
    case '$': return move_across(printer, form->left + across * number_of(data, false));
    case '/': return move_across(printer, printer->head.x + across * number_of(data, true));
    case 'C': return set_length(printer, unit_or(form->page_unit, 360) * number_of(data, false));
    case 'U': return set_units(form, data);
    case 'V':
        move_down(printer, form->top + down * number_of(data, false) - printer->head.y);
        return "move down";
    case 'c': return set_page_format(printer, data);
    case 'v': move_down(printer, down * number_of(data, true)); return "move down";
    default: return NULL;
    }
}

const char *escp_form_command(Escp *printer, const EscpCommand *command) {
    EscpForm *form = &printer->form;
    PrintHead *head = &printer->head;
    const Bytes arguments = command->arguments;
    const uint8_t first = bytes_at(arguments, 0);
    const bool has_24_pins = printer->syntax.has_24_pins;
    const int fine = first * INCH / (has_24_pins ? 180 : 216);
    const int column = escp_column_width(printer) + printer->text.extra_space;
    if (command->prefix == FS)
        return command->code == '3' ? set_spacing(form, first * INCH / 360) : NULL;
    switch (command->code) {
    case '$':
        return move_across(printer,
                           form->left + unit_or(form->across_unit, 60) * escp_word(arguments, 0));
    case '(': return extended_command(printer, first, command->data);
    case '+': return set_spacing(form, first * INCH / 360);
    case '/': form->channel = first % VERTICAL_CHANNELS; return "channel of vertical tabs";
    case '0': return set_spacing(form, INCH / 8);
    case '1': return set_spacing(form, INCH * 7 / 72);
    case '2': return set_spacing(form, INCH / 6);
    case '3': return set_spacing(form, fine);
    case 'A': return set_spacing(form, 3 * fine);
    case 'B': return set_stops(form->vertical_tabs, arguments, form->line_spacing);
    case 'C':
        return set_length(printer,
                          first > 0 ? first * form->line_spacing : bytes_at(arguments, 1) * INCH);
    case 'D': return set_stops(&form->tabs, arguments, column);
    case 'J': move_down(printer, fine); return "move down";
    case 'N':
        if (first * form->line_spacing < head->length)
            form->bottom = head->length - first * form->line_spacing;
        return "skip over the perforation";
    case 'O': form->bottom = head->length; return "skip over the perforation off";
    case 'Q':
        form->right = first * column > form->left ? first * column : form->right;
        return "right margin";
    case '\\':
        return move_across(
            printer, head->x + number_of(arguments, true) *
                                   unit_or(form->across_unit,
                                           has_24_pins && !printer->text.is_draft ? 180 : 120));
    case 'b':
        return set_stops(&form->vertical_tabs[first % VERTICAL_CHANNELS], bytes_after(arguments, 1),
                         form->line_spacing);
    case 'j': move_down(printer, -fine); return "move up";
    case 'l': return set_left_margin(printer, first * column);
    default: return NULL;
    }
}
