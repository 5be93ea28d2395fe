#include "printers/copies/typeset.h"

#include <utf8proc.h>

#include "engine/base/numbers.h"
#include "fonts/path.h"

enum { DIM_SHARE = 153, PANEL_SHARE = 51, BACKGROUND_INTENSITY = 170 };

typedef struct {
    Paint front, back;
    Face face;
} Look;

static Look look_of(const Typesetter *typesetter, Style style) {
    const Theme *theme = typesetter->theme;
    Paint foreground = paint_of(style_colour(style, FOREGROUND_SHIFT), PAINT_INK);
    Paint background = paint_of(style_colour(style, BACKGROUND_SHIFT), PAINT_BACKGROUND);
    // A panel that is black on paper would glare in a phosphor's colour, and drown other colours.
    if (background == PAINT_INK && theme_is_dark(theme)) {
        background = PANEL_SHARE;
        foreground = foreground == PAINT_BACKGROUND ? PAINT_INK : foreground;
    }
    Look look = {style & STYLE_REVERSE ? background : foreground,
                 style & STYLE_REVERSE ? foreground : background, typesetter->face};
    // A pair that the host chose outright is left as it is.
    if (foreground < PAINT_RGB || background < PAINT_RGB)
        look.front = paint_legible(theme, look.front, look.back);
    if (style & STYLE_DIM)
        look.front = paint_mixed(theme, look.front, look.back, DIM_SHARE);
    look.face.bold = (style & STYLE_BOLD) != 0;
    look.face.italic = (style & STYLE_ITALIC) != 0;
    if (typesetter->two_intensities && theme_is_dark(theme))
        look.front = style & STYLE_FOREGROUND ? PAINT_INK : BACKGROUND_INTENSITY;
    else if (typesetter->two_intensities)
        look.face.bold = (style & STYLE_FOREGROUND) != 0;
    return look;
}

// Marks are composed where Unicode has one character for them, and else set over their base.
static void set_cluster(const Typesetter *typesetter, Run run, uint32_t cluster) {
    uint32_t codes[MOST_CLUSTER_CODES];
    const size_t count = clusters_expand(typesetter->clusters, cluster, codes);
    const utf8proc_ssize_t composed = utf8proc_normalize_utf32(
        (utf8proc_int32_t *)codes, (utf8proc_ssize_t)count, UTF8PROC_COMPOSE | UTF8PROC_STABLE);
    for (utf8proc_ssize_t i = 0; i < composed; i++) {
        if (i > 0 && (utf8proc_category((utf8proc_int32_t)codes[i]) == UTF8PROC_CATEGORY_CF ||
                      (codes[i] >= 0xFE00 && codes[i] <= 0xFE0F)))
            continue;
        run.count = i == 0 && character_width(codes[0]) == 2 ? 2 : 1;
        sheet_add_run(typesetter->sheet, run, (const uint32_t[]){codes[i], WIDE_TAIL});
    }
}

static void set_text(const Typesetter *typesetter, const Look *look, const uint32_t *codes,
                     int count, Box cell) {
    for (int x = 0; x < count;) {
        if (codes[x] == ' ' || codes[x] == WIDE_TAIL) {
            x++;
            continue;
        }
        Run run = {
            .cell = cell, .face = look->face, .paint = look->front, .hidden = typesetter->hidden};
        run.cell.x += x * cell.width;
        if (codes[x] >= FIRST_CLUSTER) {
            set_cluster(typesetter, run, codes[x++]);
            continue;
        }
        const int first = x;
        for (; x < count && codes[x] < FIRST_CLUSTER; x++)
            run.count = codes[x] == ' ' ? run.count : (size_t)(x - first) + 1;
        sheet_add_run(typesetter->sheet, run, codes + first);
    }
}

static void set_span(const Typesetter *typesetter, Style style, const uint32_t *codes, int count,
                     Box cell) {
    const Look look = look_of(typesetter, style);
    const double width = count * cell.width;
    const double rule = cell.height / 18;
    Sheet *sheet = typesetter->sheet;
    if (look.back != PAINT_BACKGROUND)
        sheet_add_patch(sheet, (Patch){{cell.x, cell.y, width, cell.height}, look.back, false});
    if (style & STYLE_CONCEALED)
        return;
    if (style & STYLE_UNDERLINE)
        sheet_add_patch(
            sheet, (Patch){{cell.x, cell.y + cell.height * 0.87, width, rule}, look.front, false});
    if (style & STYLE_STRUCK)
        sheet_add_patch(
            sheet, (Patch){{cell.x, cell.y + cell.height * 0.52, width, rule}, look.front, false});
    set_text(typesetter, &look, codes, count, cell);
}

void typeset_row(const Typesetter *typesetter, const Row *row, int first, int end, Box cell) {
    const Style shown = typesetter->hidden     ? 0
                        : typesetter->unstyled ? STYLE_FOREGROUND | STYLE_CONCEALED
                                               : ((Style)1 << CONTROL_SHIFT) - 1;
    end = min_int(end, row_visible_length(row));
    for (int x = first; x < end;) {
        const int start = x;
        const Style style = row_style(row, x) & shown;
        while (x < end && (!row->styled || (row->styles[x] & shown) == style))
            x++;
        const Box at = {cell.x + (start - first) * cell.width, cell.y, cell.width, cell.height};
        set_span(typesetter, style, row->codes + start, x - start, at);
    }
}
