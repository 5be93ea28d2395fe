#include "printers/roll.h"

#include <math.h>

Roll roll_for(const Layout *layout) {
    return (Roll){.in_use = layout->paper == PAPER_ROLL};
}

// A roll has no page to fill out.
static void cut_to_length(Sheet *sheet, double height) {
    sheet->height = height;
    for (size_t i = 0; i < sheet->patches.count; i++) {
        Box *box = &sheet->patches.items[i].box;
        box->y = fmin(box->y, height);
        box->height = fmin(box->height, height - box->y);
    }
}

bool roll_take(Roll *roll, Sheet *piece, const Limits *limits, Report *report) {
    if (!roll->in_use)
        return false;
    if (piece->used_height > 0)
        cut_to_length(piece, piece->used_height);
    sheet_append(&roll->sheet, piece);
    if (report_allocated(report, !piece->failed && !roll->sheet.failed))
        limits_allow(limits, LIMIT_MARKS, sheet_marks(&roll->sheet), report);
    return true;
}
