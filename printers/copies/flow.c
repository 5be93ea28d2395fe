#include "printers/copies/flow.h"

#include "engine/base/numbers.h"
#include "printers/copies/typeset.h"
#include "printers/formats/text.h"

static const double printer_aspect = 12 / 7.2;

static void choose_form(Flow *flow) {
    const Device *device = flow->device;
    const double aspect =
        flow->is_printout || device->rows == 0
            ? printer_aspect
            : device->height_mm / device->rows / (device->width_mm / device->columns);
    flow->form = form_for(flow->press->job->options->layout.paper, flow->columns, aspect);
}

static void open_sheet(Flow *flow) {
    const PrintJob *job = flow->press->job;
    flow->open = true;
    flow->writing = press_begin(flow->press, job->medium == MEDIUM_TEXT);
    if (flow->writing && job->medium == MEDIUM_PICTURE)
        prepare_sheet(&flow->press->sheet, &flow->form, job->options);
    for (int64_t i = 0; flow->writing && job->medium == MEDIUM_TEXT && i < flow->line; i++)
        text_end_line(job->writer);
}

// A roll has no page to fill out.
static void cut_to_length(Sheet *sheet, double height) {
    sheet->height = height;
    for (size_t i = 0; i < sheet->patches.count; i++) {
        Box *box = &sheet->patches.items[i].box;
        box->y = box->y < height ? box->y : height;
        box->height = box->y + box->height < height ? box->height : height - box->y;
    }
}

void flow_break(Flow *flow) {
    const PrintJob *job = flow->press->job;
    if (flow->writing && job->medium == MEDIUM_PICTURE && job->options->layout.paper == PAPER_ROLL)
        cut_to_length(&flow->press->sheet, (double)flow->line * flow->form.cell.height);
    if (flow->writing)
        press_end(flow->press);
    flow->open = flow->writing = false;
    flow->line = 0;
}

static void add_to_text(Flow *flow, FlowLine line) {
    const PrintJob *job = flow->press->job;
    if (!flow->open && row_text_length(line.row) > 0)
        open_sheet(flow);
    if (flow->writing) {
        text_add(job->writer, line.row->codes, (size_t)line.row->length, line.clusters);
        if (!line.row->wrapped)
            text_end_line(job->writer);
    }
    flow->line += !line.row->wrapped;
    if (flow->is_printout) {
        const PaperSize *paper = paper_size(job->options->layout.paper);
        if (paper->width > 0 && flow->line == paper->lines)
            flow_break(flow);
    }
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
static void add_to_picture(Flow *flow, FlowLine line) {
    const int length = row_visible_length(line.row);
    int first = 0;
    do {
        if (flow->line == 0)
            choose_form(flow);
        int end = min_int(length, first + flow->form.columns);
        end -= end < length && line.row->codes[end] == WIDE_TAIL;
        if (!flow->open && length > 0)
            open_sheet(flow);
        if (flow->writing)
            set_columns(flow, line, first, end);
        if (++flow->line == flow->form.lines)
            flow_break(flow);
        first = end;
    } while (first < length);
}

void flow_add(Flow *flow, FlowLine line) {
    if (flow->press->job->medium == MEDIUM_PICTURE)
        add_to_picture(flow, line);
    else
        add_to_text(flow, line);
}
