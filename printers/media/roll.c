#include "printers/media/roll.h"

Roll roll_for(const Layout *layout) {
    return (Roll){.in_use = layout->paper == PAPER_ROLL};
}

bool roll_has_room(const Roll *roll, Sheet *piece, double longest) {
    if (piece->used_height > 0)
        sheet_cut(piece, piece->used_height);
    return longest == 0 || roll->sheet.height == 0 ||
           (roll->sheet.height + piece->height) * piece->width_in_points / SHEET_WIDTH <= longest;
}

// The roll has one theme, so a piece in another is painted on it in outright colours.
static void repaint(Roll *roll, Sheet *piece) {
    const Theme *theme = &piece->theme;
    sheet_add_patch(&roll->sheet, (Patch){{0, roll->sheet.height, SHEET_WIDTH,
                                           piece->height - piece->repeated_height},
                                          PAINT_RGB + theme_backdrop(theme),
                                          false});
    sheet_make_definite(piece);
}

void roll_take(Roll *roll, Sheet *piece, const Limits *limits, Report *report) {
    if (roll->sheet.height == 0)
        roll->sheet.theme = piece->theme;
    // A bitmap is always drawn in the roll's ink, which might not show on the piece's background.
    if (!same_pair(&roll->sheet.theme, &piece->theme) && piece->bitmaps.count == 0)
        repaint(roll, piece);
    sheet_append(&roll->sheet, piece);
    if (report_allocated(report, !piece->failed && !roll->sheet.failed))
        limits_allow(limits, LIMIT_MARKS, sheet_marks(&roll->sheet), report);
}
