// PCL's page: paper, orientation, margins, line spacing and the cursor.
#include <math.h>
#include <stdlib.h>

#include "engine/base/numbers.h"
#include "engine/terminals/pcl/pcl.h"

enum { DOT = INCH / 300, DECIPOINT = INCH / 720, USUAL_MARGIN = INCH / 2 };

// The logical page lies this far inside the paper's left and right edges.
static int side_margin(const PclPage *page) {
    const bool is_metric = page->paper_width % (INCH / 4) != 0;
    return DOT * (page->is_landscape ? is_metric ? 59 : 60 : is_metric ? 71 : 75);
}

// The first line's baseline is three quarters of a line below the margin.
static int first_line(const PclPage *page) {
    return page->top + page->vmi * 3 / 4;
}

void pcl_clear_margins(Pcl *printer) {
    printer->page.left = 0;
    printer->page.right = printer->head.width - 2 * side_margin(&printer->page);
}

void pcl_eject(Pcl *printer) {
    head_eject(&printer->head);
    printer->head.y = first_line(&printer->page);
    printer->page.is_home = true;
    printer->raster.is_started = false;
}

static const char *load_paper(Pcl *printer) {
    PclPage *page = &printer->page;
    PrintHead *head = &printer->head;
    page->top = USUAL_MARGIN;
    pcl_eject(printer);
    head->width = page->is_landscape ? page->paper_length : page->paper_width;
    head->length = page->is_landscape ? page->paper_width : page->paper_length;
    head->left = side_margin(page) + page->left_offset;
    head->x = 0;
    page->bottom = head->length - USUAL_MARGIN;
    pcl_clear_margins(printer);
    return "paper and orientation";
}

void pcl_reset_page(Pcl *printer) {
    printer->page = (PclPage){.paper_width = INCH * 17 / 2,
                              .paper_length = 11 * INCH,
                              .skips_perforation = true,
                              .vmi = INCH / 6,
                              .unit = 300};
    printer->head.top = 0;
    load_paper(printer);
}

// ESC & l # A, page size.
static const char *select_paper(Pcl *printer, double number) {
    static const struct {
        int number, width, length; // in dots
    } papers[] = {{1, 2175, 3150},  {2, 2550, 3300},  {3, 2550, 4200},  {6, 3300, 5100},
                  {25, 1748, 2480}, {26, 2480, 3508}, {27, 3508, 4960}, {45, 2150, 3036},
                  {80, 1162, 2250}, {81, 1237, 2850}, {90, 1299, 2598}, {91, 1913, 2704}};
    for (size_t i = 0; i < COUNT_OF(papers); i++)
        if (papers[i].number == number) {
            printer->page.paper_width = papers[i].width * DOT;
            printer->page.paper_length = papers[i].length * DOT;
            printer->head.keeps_paper = true;
            return load_paper(printer);
        }
    return NULL;
}

// ESC & l # P, page length: the older way to choose paper. A length within 1/6 inch of the current
// paper's keeps that paper.
static const char *set_page_length(Pcl *printer, int length) {
    PclPage *page = &printer->page;
    if (!page->is_landscape && abs(length - page->paper_length) > INCH / 6 && length >= 2 * INCH)
        page->paper_length = length;
    return load_paper(printer);
}

void pcl_feed(Pcl *printer, int distance) {
    const PclPage *page = &printer->page;
    PrintHead *head = &printer->head;
    head->y = on_paper(head->y + distance);
    printer->page.is_home = false;
    if (head->y <= (page->skips_perforation ? page->bottom : head->length))
        return;
    pcl_eject(printer);
    head->y -= page->skips_perforation ? 0 : page->top;
}

// A cursor that has not moved on this page follows changes to the top margin and the line spacing.
static const char *follow_home(Pcl *printer, const char *meaning) {
    if (printer->page.is_home)
        printer->head.y = first_line(&printer->page);
    return meaning;
}

// Cursor positioning: ESC & a # C, R, H and V, and ESC * p # X and Y. A value with a sign is
// relative to the cursor.
static const char *move(Pcl *printer, int *place, const PclCommand *command, double unit,
                        int zero) {
    *place = max_int(0, on_paper((command->is_signed ? *place : zero) + command->value * unit));
    printer->page.is_home &= place != &printer->head.y;
    return "move the cursor";
}

// ESC & f # S
static const char *push_or_pop(Pcl *printer, bool pops) {
    PclPage *page = &printer->page;
    if (pops && page->pushed_count > 0) {
        printer->head.x = page->pushed[--page->pushed_count].x;
        printer->head.y = page->pushed[page->pushed_count].y;
    } else if (!pops && page->pushed_count < MOST_PUSHED) {
        page->pushed[page->pushed_count].x = printer->head.x;
        page->pushed[page->pushed_count++].y = printer->head.y;
    }
    return pops ? "pop the cursor" : "push the cursor";
}

// The commands ESC & l # letter.
static const char *layout_command(Pcl *printer, uint8_t letter, double value) {
    PclPage *page = &printer->page;
    const int lines = on_paper(fabs(value) * page->vmi);
    switch (letter) {
    case 'A': return select_paper(printer, value);
    case 'C':
        page->vmi = on_paper(fabs(value) * INCH / 48);
        return follow_home(printer, "vertical motion index");
    case 'D':
        page->vmi = on_paper(INCH / (value >= 1 ? value : 12));
        return follow_home(printer, "line spacing");
    case 'E':
        page->top = lines < printer->head.length ? lines : page->top;
        page->bottom = printer->head.length - USUAL_MARGIN;
        return follow_home(printer, "top margin");
    case 'F':
        if (lines > 0 && page->top + lines <= printer->head.length)
            page->bottom = page->top + lines;
        return "text length";
    case 'H': pcl_eject(printer); return "paper source";
    case 'L': page->skips_perforation = value != 0; return "perforation skip";
    case 'O':
        if (page->is_landscape == (((int)value & 1) == 1))
            return "orientation, unchanged";
        page->is_landscape = !page->is_landscape;
        return load_paper(printer);
    case 'P': return set_page_length(printer, lines);
    case 'U':
        page->left_offset = on_paper(value * DECIPOINT);
        printer->head.left = side_margin(page) + page->left_offset;
        return "left offset";
    case 'Z': printer->head.top = on_paper(value * DECIPOINT); return "top offset";
    default: return NULL;
    }
}

const char *pcl_page_command(Pcl *printer, const PclCommand *command) {
    PclPage *page = &printer->page;
    PrintHead *head = &printer->head;
    const double value = command->value;
    const int hmi = printer->text.hmi;
    if (command->family == '&' && command->group == 'l')
        return layout_command(printer, command->letter, value);
    switch (pcl_key(command)) {
    case PCL('&', 'a', 'C'): return move(printer, &head->x, command, hmi, 0);
    case PCL('&', 'a', 'G'): pcl_eject(printer); return "side of the sheet";
    case PCL('&', 'a', 'H'): return move(printer, &head->x, command, DECIPOINT, 0);
    case PCL('&', 'a', 'L'):
        page->left = on_paper(fabs(value) * hmi);
        head->x = max_int(head->x, page->left);
        return "left margin";
    case PCL('&', 'a', 'M'): page->right = on_paper((fabs(value) + 1) * hmi); return "right margin";
    case PCL('&', 'a', 'R'): return move(printer, &head->y, command, page->vmi, first_line(page));
    case PCL('&', 'a', 'V'): return move(printer, &head->y, command, DECIPOINT, page->top);
    case PCL('&', 'f', 'S'): return push_or_pop(printer, value == 1);
    case PCL('&', 'k', 'G'): page->line_termination = (int)value & 3; return "line termination";
    case PCL('&', 'u', 'D'): page->unit = clamp_int((int)value, 96, 7200); return "unit of measure";
    case PCL('*', 'p', 'X'): return move(printer, &head->x, command, (double)INCH / page->unit, 0);
    case PCL('*', 'p', 'Y'):
        return move(printer, &head->y, command, (double)INCH / page->unit, page->top);
    default: return NULL;
    }
}
