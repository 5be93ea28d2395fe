#include "printers/copies/continuous.h"

#include <stdlib.h>

#include "engine/terminals/shared/commands.h"

// A longer line is printed in pieces. More overstrikes than this would only blacken it.
enum { LONGEST_LINE = 8192, MOST_STRIKES = 4096 };

static Row *line_of(const Continuous *printer) {
    return grid_row(&printer->line, 0);
}

static void feed_line(Continuous *printer, bool goes_on) {
    Row *row = line_of(printer);
    row->wrapped = goes_on;
    flow_add(&printer->flow, (FlowLine){row, &printer->line.clusters, NULL, printer->strikes.items,
                                        printer->strikes.count});
    row_clear(row);
    printer->strikes.count = 0;
}

// Of two characters in one cell, the row keeps the later for plain text, unless it is an
// underscore. The other goes in `strikes`, to be drawn over it.
static void overstrike(Continuous *printer, uint32_t code, int width) {
    Row *row = line_of(printer);
    const uint32_t under = row->codes[printer->column];
    const bool underline = code == '_' && under != '_';
    if (under != code && under != WIDE_TAIL && printer->strikes.count < MOST_STRIKES)
        report_allocated(
            printer->flow.press->job->report,
            LIST_PUSH(printer->strikes, (Strike){printer->column, underline ? code : under}));
    if (!underline)
        row_put(row, printer->column, code, width, under == code ? STYLE_BOLD : 0);
}

static void print_character(Continuous *printer, uint32_t code) {
    Row *row = line_of(printer);
    const int width = character_width(code);
    if (width == 0) {
        uint32_t *base = row_character_at(row, printer->column - 1);
        if (base)
            *base = clusters_join(&printer->line.clusters, *base, code);
        return;
    }
    if (printer->column + width > LONGEST_LINE) {
        feed_line(printer, true);
        printer->column = 0;
    }
    if (row_code(row, printer->column) == ' ')
        row_put(row, printer->column, code, width, 0);
    else if (code != ' ')
        overstrike(printer, code, width);
    printer->column += width;
}

static void control(Continuous *printer, uint32_t code) {
    switch (code) {
    case BS: printer->column = max_int(printer->column - 1, 0); break;
    case HT: printer->column = min_int((printer->column | 7) + 1, LONGEST_LINE); break;
    case LF: feed_line(printer, false); break;
    case FF: continuous_break(printer); break;
    case CR: printer->column = 0; break;
    default: break;
    }
}

void continuous_print(Continuous *printer, Bytes text) {
    if (printer->line.height == 0 &&
        !report_allocated(printer->flow.press->job->report,
                          grid_resize(&printer->line, LONGEST_LINE, 1)))
        return;
    while (text.size > 0) {
        const size_t run =
            min_size(printable_run(text).size, (size_t)(LONGEST_LINE - printer->column));
        if (run > 0 && printer->column >= line_of(printer)->length) {
            row_write(line_of(printer), printer->column, text.data, (int)run, 0);
            printer->column += (int)run;
            text = bytes_after(text, run);
            continue;
        }
        const uint32_t code = utf8_take(&text);
        if (code < ' ' || code == DEL)
            control(printer, code);
        else
            print_character(printer, code);
    }
}

void continuous_break(Continuous *printer) {
    if (printer->line.height > 0 && line_of(printer)->length > 0)
        feed_line(printer, false);
    flow_break(&printer->flow);
    printer->column = 0;
}

void continuous_free(Continuous *printer) {
    grid_free(&printer->line);
    free(printer->strikes.items);
}
