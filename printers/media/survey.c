#include "printers/media/survey.h"

#include "engine/base/numbers.h"

// Paper of a set size makes the type smaller instead of the page wider.
enum { WIDEST_LINE = 250, WIDEST_ON_PAPER = 160 };

Survey survey_for(const Layout *layout) {
    return (Survey){.widest = paper_size(layout->paper)->width > 0 ? WIDEST_ON_PAPER : WIDEST_LINE};
}

// A few very long lines fold at the width of the others.
int survey_columns(const Survey *survey) {
    return survey->folded_lines > 1 + survey->lines / 5 ? survey->widest : survey->columns;
}

void survey_frame(Survey *survey, const Display *display, double seconds) {
    stage_hold(&survey->stage, display);
    survey->frames++;
    survey->duration = seconds;
}

static void measure_line(Flow *flow, FlowLine line) {
    Survey *survey = flow->press->job->context;
    const Row *row = line.row;
    survey->columns_in_hand += (uint64_t)(row->wrapped ? row->length : row_visible_length(row)) *
                               (row->size == ROW_NORMAL ? 1 : 2);
    survey->is_log |= row->wrapped || (line.display && row->length > line.display->grid.width);
    if (row->wrapped)
        return;
    if (survey->columns_in_hand > (uint64_t)survey->widest)
        survey->folded_lines++;
    else
        survey->columns = max_int(survey->columns, (int)survey->columns_in_hand);
    survey->lines++;
    survey->columns_in_hand = 0;
}

static CopyKind usual_copy(const PrintOptions *options) {
    (void)options;
    return COPY_DOCUMENT;
}

const Medium survey_medium = {
    .has_pictures = true, .usual_copy = usual_copy, .add_line = measure_line};
