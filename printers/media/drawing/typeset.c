#include "printers/media/drawing/typeset.h"

#include "engine/base/characters.h"
#include "engine/base/numbers.h"
#include "fonts/shape_glyphs.h"

// Cells of one style.
typedef struct {
    const Typesetter *typesetter;
    Look look;
    Run run; // for the first of them
    const uint32_t *codes;
    int count;
} Span;

static Run run_at(const Span *span, int x, size_t count) {
    Run run = span->run;
    run.cell.x += x * run.cell.width;
    run.count = count;
    return run;
}

// Marks are composed where Unicode has one character for them, and else set over their base.
static void set_cluster(const Typesetter *typesetter, Run run, uint32_t cluster) {
    uint32_t codes[MOST_CLUSTER_CODES];
    const size_t count = clusters_expand(typesetter->clusters, cluster, codes);
    const size_t composed = compose_characters(codes, count);
    for (size_t i = 0; i < composed; i++) {
        if (i > 0 && (is_format_character(codes[i]) || is_between(codes[i], 0xFE00, 0xFE0F)))
            continue;
        run.count = i == 0 && character_width(codes[0]) == 2 ? 2 : 1;
        sheet_add_run(typesetter->sheet, run, (const uint32_t[]){codes[i], WIDE_TAIL});
    }
}

// Each of the next three gives the number of cells that it has set.
static int set_emoji(const Span *span, int x) {
    const Typesetter *typesetter = span->typesetter;
    Emoji emoji;
    if (span->run.hidden ||
        !emoji_sequence_at(span->codes + x, span->count - x, typesetter->clusters, &emoji))
        return 0;
    // Programs leave a space after the emoji that terminals give one cell.
    const bool has_room = emoji.cells > 1 || x + 1 == span->count || span->codes[x + 1] == ' ';
    const int cells = has_room ? 2 : 1;
    const uint32_t code =
        lettering_sequence(typesetter->lettering, &emoji, cells, typesetter->report);
    if (code == 0)
        return 0;
    sheet_add_run(typesetter->sheet, run_at(span, x, (size_t)cells),
                  (const uint32_t[]){code, WIDE_TAIL});
    return emoji.cells;
}

static bool is_tint(const Span *span, uint32_t code) {
    return tint_of(code) > 0 && !span->run.hidden &&
           (code != U'█' || span->run.face.kind != FACE_DOTS);
}

static int set_tint(const Span *span, int x) {
    int count = 0;
    while (x + count < span->count && span->codes[x + count] == span->codes[x])
        count++;
    Run run = run_at(span, x, (size_t)count);
    Sheet *sheet = span->typesetter->sheet;
    sheet_add_patch(sheet, (Patch){run_box(&run),
                                   paint_mixed(&span->typesetter->looks->theme, span->look.block,
                                               span->look.back, tint_of(span->codes[x])),
                                   false});
    run.hidden = true;
    sheet_add_run(sheet, run, span->codes + x);
    return count;
}

static bool may_begin_emoji(const Span *span, int x) {
    const uint32_t *codes = span->codes;
    return codes[x] >= FIRST_CLUSTER || is_flag_letter(codes[x]) ||
           (x + 1 < span->count && is_skin_tone(codes[x + 1])) ||
           (x + 2 < span->count && codes[x + 1] == WIDE_TAIL &&
            (is_skin_tone(codes[x + 2]) || codes[x + 2] >= FIRST_CLUSTER));
}

static Paint paint_for(const Span *span, uint32_t code) {
    return is_block_graphic(code) ? span->look.block : span->look.front;
}

static int set_plain(const Span *span, int first) {
    Run run = run_at(span, first, 1);
    run.paint = paint_for(span, span->codes[first]);
    int x = first + 1;
    for (; x < span->count; x++) {
        const uint32_t code = span->codes[x];
        if (code == ' ')
            continue;
        if (code != WIDE_TAIL &&
            (paint_for(span, code) != run.paint ||
             (code >= U'▀' && (is_tint(span, code) || may_begin_emoji(span, x)))))
            break;
        run.count = (size_t)(x - first) + 1;
    }
    sheet_add_run(span->typesetter->sheet, run, span->codes + first);
    return x - first;
}

static int set_some(const Span *span, int x) {
    const uint32_t code = span->codes[x];
    if (code == ' ' || code == WIDE_TAIL)
        return 1;
    const int joined = code >= U'▀' && may_begin_emoji(span, x) ? set_emoji(span, x) : 0;
    if (joined > 0)
        return joined;
    if (code < FIRST_CLUSTER)
        return is_tint(span, code) ? set_tint(span, x) : set_plain(span, x);
    set_cluster(span->typesetter, run_at(span, x, 1), code);
    return 1;
}

// `level` is a share of the cell's height from its top. A broken rule has `pieces` in each cell.
static void set_rule(const Span *span, double level, int pieces, Paint paint) {
    const Box shown = run_box(&span->run);
    const Box cell = span->run.cell;
    Box box = {cell.x, cell.y + cell.height * level, shown.width, cell.height / 18};
    if (box.y < shown.y || box.y >= shown.y + shown.height)
        return;
    const double pitch = pieces > 0 ? cell.width / pieces : 0;
    box.width = pieces > 0 ? pitch * (pieces == 1 ? 0.65 : 0.4) : box.width;
    for (int i = 0; i < max_int(1, pieces * span->count); i++)
        sheet_add_patch(span->typesetter->sheet,
                        (Patch){{box.x + i * pitch, box.y, box.width, box.height}, paint, false});
}

static void set_underline(const Span *span) {
    const Paint paint = span->look.underline_paint;
    switch (span->look.underline) {
    case UNDERLINE_SINGLE: set_rule(span, 0.87, 0, paint); break;
    case UNDERLINE_DOUBLE:
        set_rule(span, 0.82, 0, paint);
        set_rule(span, 0.93, 0, paint);
        break;
    case UNDERLINE_DOTTED: set_rule(span, 0.87, 3, paint); break;
    case UNDERLINE_DASHED: set_rule(span, 0.87, 1, paint); break;
    case UNDERLINE_CURLY:
        for (int x = 0; x < span->count; x++) {
            Run run = run_at(span, x, 1);
            run.paint = paint;
            run.ornament = true;
            sheet_add_run(span->typesetter->sheet, run, &(uint32_t){CURLY_UNDERLINE});
        }
        break;
    }
}

static void set_span(const Span *span, Style style) {
    const Look *look = &span->look;
    Sheet *sheet = span->typesetter->sheet;
    if (look->back != PAINT_BACKGROUND)
        sheet_add_patch(sheet, (Patch){run_box(&span->run), look->back, false});
    if (look->concealed)
        return;
    const char *link = look->is_link ? link_of(span->typesetter->looks, style) : NULL;
    if (link)
        sheet_add_link(sheet, run_box(&span->run), link);
    if (look->underlined)
        set_underline(span);
    if (look->struck)
        set_rule(span, 0.52, 0, look->front);
    if (look->overline)
        set_rule(span, 0.04, 0, look->front);
    for (int x = 0; x < span->count;)
        x += set_some(span, x);
}

void typeset_row(const Typesetter *typesetter, const Row *row, int first, int end, Box cell) {
    const Style shown = typesetter->hidden ? 0
                        : typesetter->unstyled
                            ? STYLE_FOREGROUND | STYLE_CONCEALED
                            : STYLE_DECORATED | (((Style)1 << CONTROL_SHIFT) - 1);
    Run run = {.cell = cell, .face = typesetter->face, .hidden = typesetter->hidden};
    const Strip *strip = &row->strip;
    if (strip->image && first == 0 && !typesetter->hidden && !typesetter->unstyled)
        sheet_add_picture(
            typesetter->sheet,
            (Picture){.box = {cell.x, cell.y, cell.width * strip->image->width / strip->cell_width,
                              cell.height},
                      .image = strip->image,
                      .is_strip = true});
    if (row->size != ROW_NORMAL)
        run.cell.width *= 2;
    if (row->size == ROW_UPPER_HALF || row->size == ROW_LOWER_HALF) {
        run.showing = row->size == ROW_UPPER_HALF ? SHOW_UPPER_HALF : SHOW_LOWER_HALF;
        run.cell.y -= row->size == ROW_LOWER_HALF ? cell.height : 0;
        run.cell.height *= 2;
    }
    end = min_int(end, row_visible_length(row));
    for (int x = first; x < end;) {
        const int start = x;
        const Style style = row_style(row, x) & shown;
        while (x < end && (!row->styled || (row->styles[x] & shown) == style))
            x++;
        Span span = {typesetter, *look_of(typesetter->looks, style), run, row->codes + start,
                     x - start};
        span.run.cell.x += (start - first) * run.cell.width;
        span.run.count = (size_t)span.count;
        span.run.paint = span.look.front;
        span.run.face.bold = span.look.bold;
        span.run.face.italic = span.look.italic;
        set_span(&span, style);
    }
}
