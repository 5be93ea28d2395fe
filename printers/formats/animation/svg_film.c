// Animated SVG. Each part is defined once, and SMIL shows it where and while it is on the screen. A
// viewer without SMIL shows the last frame.
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

#include "printers/formats/animation/frame.h"
#include "printers/formats/spool.h"
#include "printers/formats/web/svg_sheet.h"

enum { REMEMBERED_PARTS = 4096, MOST_FRAME_RATE = 100 };

typedef struct {
    uint64_t look, number;
    double top;
} Definition;

// One showing of a definition. Appearances wait in a spool, since SMIL's key times are fractions of
// the animation's length, which is known only at the end.
typedef struct {
    double end; // INFINITY while it lasts
    double start, x, y, scale;
    uint64_t definition;
} Appearance;

typedef struct {
    SvgGlyphs glyphs;
    Definition known[REMEMBERED_PARTS];
    uint64_t definitions;
    Spool appearances;
    LIST(uint64_t) lines; // the appearances of those on the screen
} SvgFilm;

static uint64_t define(Writer *writer, SvgFilm *film, const Sheet *sheet) {
    buffer_printf(&writer->pending, "<g id=\"p%" PRIu64 "\">", ++film->definitions);
    svg_add_sheet(writer, &film->glyphs, sheet);
    buffer_add_text(&writer->pending, "</g>\n");
    return film->definitions;
}

// Gives its place in the spool.
static uint64_t show(Writer *writer, SvgFilm *film, const FilmFrame *frame, uint64_t definition,
                     double down) {
    const Page *stage = frame->stage;
    const double scale = frame->page.scale / stage->scale;
    const Appearance appearance = {INFINITY,
                                   frame->start,
                                   (frame->page.left - stage->left) / stage->scale,
                                   (frame->page.top - stage->top) / stage->scale + down * scale,
                                   scale,
                                   definition};
    spool_add(&film->appearances, (Bytes){(const uint8_t *)&appearance, sizeof appearance},
              writer->report);
    return film->appearances.size - sizeof appearance;
}

static void hide(Writer *writer, SvgFilm *film, uint64_t place, double end) {
    spool_replace(&film->appearances, place, (Bytes){(const uint8_t *)&end, sizeof end},
                  writer->report);
}

static void show_part(Writer *writer, SvgFilm *film, const FilmFrame *frame, Part *part) {
    Definition *known = &film->known[part->look % REMEMBERED_PARTS];
    if (known->number == 0 || known->look != part->look) {
        Bitmap dots;
        Patch ground = {.box = {-1e5, -1e5, 2e5, 2e5}, .paint = PAINT_BACKGROUND};
        Sheet alone = part_as_sheet(frame->sheet, part, &dots);
        if (part->kind == PART_GROUND && alone.theme.background != RGB_NONE) {
            alone.patches.items = &ground;
            alone.patches.count = 1;
        }
        *known = (Definition){part->look, define(writer, film, &alone), part->top};
    }
    part->name = show(writer, film, frame, known->number, part->top - known->top);
}

static void show_lines(Writer *writer, SvgFilm *film, const FilmFrame *frame) {
    Sheet added = {.theme = frame->sheet->theme, .vertices = frame->sheet->vertices};
    bool ok = true;
    for (size_t i = 0; ok && i < frame->sheet->strokes.count; i++) {
        const Stroke stroke = added_stroke(frame->changes, &frame->sheet->strokes.items[i]);
        ok = stroke.count == 0 || LIST_PUSH(added.strokes, stroke);
    }
    if (ok && added.strokes.count > 0) {
        const uint64_t place = show(writer, film, frame, define(writer, film, &added), 0);
        ok = LIST_PUSH(film->lines, place);
    }
    report_allocated(writer->report, ok);
    free(added.strokes.items);
}

static bool add_frame(Writer *writer, void *state, const FilmFrame *frame) {
    SvgFilm *film = state;
    const Changes *changes = frame->changes;
    if (film->definitions == 0) {
        buffer_add_text(&writer->pending, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
        svg_begin(writer, frame->stage, &frame->sheet->theme);
        buffer_add_text(&writer->pending, "<defs>\n");
    }
    for (size_t i = 0; i < changes->last_parts.count; i++)
        if (changes->last_parts.items[i].changes)
            hide(writer, film, changes->last_parts.items[i].name, frame->start);
    while (changes->is_whole && film->lines.count > 0)
        hide(writer, film, film->lines.items[--film->lines.count], frame->start);
    for (int letters = 0; letters < 2; letters++) {
        for (size_t i = 0; i < changes->parts.count; i++) {
            Part *part = &changes->parts.items[i];
            if (part->changes && (part->kind == PART_RUNS) == (letters == 1))
                show_part(writer, film, frame, part);
        }
        if (letters == 0)
            show_lines(writer, film, frame);
    }
    return !writer->report->failed && writer_drain(writer);
}

static void add_appearance(Buffer *out, const Appearance *appearance, double duration, bool loops) {
    const bool lasts = isinf(appearance->end);
    buffer_printf(out, "<use xlink:href=\"#p%" PRIu64 "\"", appearance->definition);
    if (fabs(appearance->scale - 1) > 1e-6 || fabs(appearance->x) > 0.01)
        buffer_printf(out, " transform=\"translate(%.2f %.2f) scale(%.6f)\"", appearance->x,
                      appearance->y, appearance->scale);
    else if (fabs(appearance->y) > 0.01)
        svg_add_number(out, "y", appearance->y);
    buffer_printf(
        out, "%s><animate attributeName=\"display\" values=\"none;inline%s\" keyTimes=\"0;%.7f",
        lasts ? "" : " display=\"none\"", lasts ? "" : ";none", appearance->start / duration);
    if (!lasts)
        buffer_printf(out, ";%.7f", appearance->end / duration);
    buffer_printf(out, "\" calcMode=\"discrete\" dur=\"%.3fs\"%s/></use>\n", duration,
                  loops ? " repeatCount=\"indefinite\"" : "");
}

static bool end(Writer *writer, void *state, double duration) {
    SvgFilm *film = state;
    buffer_add_text(&writer->pending, "</defs>\n");
    for (uint64_t place = 0; place < film->appearances.size; place += sizeof(Appearance)) {
        Appearance appearance;
        if (!spool_read(&film->appearances, place, &appearance, sizeof appearance,
                        writer->report) ||
            !writer_drain(writer))
            return false;
        add_appearance(&writer->pending, &appearance, duration, writer->options->time.loops);
    }
    svg_end(writer);
    return writer_drain(writer);
}

static void release(void *state) {
    SvgFilm *film = state;
    free(film->glyphs.numbers.items);
    free(film->lines.items);
    spool_close(&film->appearances);
}

const FilmFormat svg_film = {sizeof(SvgFilm), MOST_FRAME_RATE, 0, add_frame, end, release};
