#include "printers/copies/paged_lines.h"

#include "engine/base/numbers.h"
#include "printers/copies/typeset.h"

static const double printer_aspect = 12 / 7.2;

static void choose_form(Flow *flow) {
    const Device *device = flow->device;
    const double aspect =
        flow->is_printout || device->rows == 0
            ? printer_aspect
            : device->height_mm / device->rows / (device->width_mm / device->columns);
    flow->form = form_for(flow->press->job->options->layout.paper, flow->columns, aspect);
}

static void set_columns(Flow *flow, FlowLine line, int first, int end) {
    const PrintJob *job = flow->press->job;
    const Device *device = flow->device;
    const Typesetter typesetter = {
        .sheet = &flow->press->sheet,
        .theme = &job->options->theme,
        .face = lettering_face(job->writer->lettering, device->face, device->prefers_system_font),
        .clusters = line.clusters,
        .two_intensities = device->two_intensities && !flow->is_printout};
    Box cell = flow->form.cell;
    cell.y += (double)flow->line * cell.height;
    typesetter.sheet->used_height = (double)(flow->line + 1) * cell.height;
    typeset_row(&typesetter, line.row, first, end, cell);
    for (size_t i = 0; i < line.strike_count; i++) {
        Strike strike = line.strikes[i];
        if (strike.column >= first && strike.column < end)
            typeset_row(&typesetter, &(Row){.codes = &strike.code, .length = 1}, 0, 1,
                        (Box){cell.x + (strike.column - first) * cell.width, cell.y, cell.width,
                              cell.height});
    }
}

// A line wider than the form folds.
void add_paged_line(Flow *flow, FlowLine line) {
    const int length = row_visible_length(line.row);
    int first = 0;
    do {
        if (flow->line == 0)
            choose_form(flow);
        int end = min_int(length, first + flow->form.columns);
        if (end < length && line.row->codes[end] == WIDE_TAIL)
            end--;
        if (!flow->open && length > 0 && flow_open(flow))
            prepare_sheet(&flow->press->sheet, &flow->form, flow->press->job->options);
        if (flow->writing)
            set_columns(flow, line, first, end);
        if (++flow->line == flow->form.lines)
            flow_break(flow);
        first = end;
    } while (first < length);
}
