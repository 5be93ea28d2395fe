#include "printers/media/drawing/photograph.h"

#include "engine/base/numbers.h"

enum { LEAST_POINTS = 256, WIDEST_PITCH = 32, LEAST_SIDE = 8, SPARSEST = 8 };

// The rows or the columns that the points lie on.
typedef struct {
    bool used[DRAWING_WIDTH];
    uint16_t index[DRAWING_WIDTH];
    int first, last, count;
    double pitch;
} Lines;

static int commonest_gap(const Lines *lines) {
    int counts[WIDEST_PITCH + 2] = {0};
    int best = 1;
    for (int at = 0, before = -1; at < DRAWING_WIDTH; at++) {
        if (lines->used[at] && before >= 0)
            counts[min_int(at - before, WIDEST_PITCH + 1)]++;
        before = lines->used[at] ? at : before;
    }
    for (int gap = 1; gap <= WIDEST_PITCH + 1; gap++)
        best = counts[gap] > counts[best] ? gap : best;
    return best;
}

// Numbers the rows or columns of the image, and gives whether they form a close grid. Coordinates
// that were scaled and rounded leave gaps of two sizes, so only a gap of more than twice the usual
// means a missing line.
static bool number_lines(Lines *lines) {
    const int usual = commonest_gap(lines);
    int total = 0;
    int used = 0;
    for (int at = 0; at < DRAWING_WIDTH; at++) {
        if (!lines->used[at])
            continue;
        const int gap = at - lines->last;
        if (used++ == 0)
            lines->first = at;
        else
            total += gap <= 2 * usual ? 1 : (gap + usual / 2) / usual;
        lines->index[at] = (uint16_t)total;
        lines->last = at;
    }
    lines->count = total + 1;
    lines->pitch = (double)(lines->last - lines->first) / max_int(total, 1);
    return usual <= WIDEST_PITCH && used >= LEAST_SIDE;
}

typedef struct {
    Lines across, up;
    Image *image; // NULL while the lines are being found
    uint32_t shades[FULL_BRIGHTNESS + 1];
} Exposure;

// Gives the number of points.
static size_t expose(Exposure *exposure, const Drawing *drawing) {
    size_t points = 0;
    for (size_t trace = 0; trace < drawing->traces.count; trace++) {
        const Beam *beam = &drawing->traces.items[trace].beam;
        for (size_t i = drawing->traces.items[trace].first;
             is_photographic(beam) && i < drawing_trace_end(drawing, trace); i++) {
            const Spot spot = drawing->vertices.items[i];
            if (spot.x >= DRAWING_WIDTH || spot.y >= DRAWING_WIDTH)
                continue;
            points++;
            exposure->across.used[spot.x] = exposure->up.used[spot.y] = true;
            if (!exposure->image)
                continue;
            uint32_t *pixel =
                image_row(exposure->image, exposure->up.count - 1 - exposure->up.index[spot.y]) +
                exposure->across.index[spot.x];
            *pixel = *pixel >> 24 > beam->brightness ? *pixel : exposure->shades[beam->brightness];
        }
    }
    return points;
}

static bool may_have_photograph(const Drawing *drawing) {
    for (size_t i = 0; i < drawing->traces.count; i++)
        if (is_photographic(&drawing->traces.items[i].beam))
            return drawing->vertices.count >= LEAST_POINTS;
    return false;
}

bool add_photograph(Sheet *sheet, const Drawing *drawing, double floor) {
    if (!may_have_photograph(drawing))
        return false;
    Exposure exposure = {0};
    const Lines *across = &exposure.across;
    const Lines *up = &exposure.up;
    const size_t points = expose(&exposure, drawing);
    if (points < LEAST_POINTS || !number_lines(&exposure.across) || !number_lines(&exposure.up) ||
        points * SPARSEST < (size_t)across->count * (size_t)up->count)
        return false;
    const Rgb ink = paint_rgb(&sheet->theme, PAINT_INK);
    for (uint32_t share = 0; share <= FULL_BRIGHTNESS; share++) {
        exposure.shades[share] = share;
        for (int i = 0; i < 3; i++)
            exposure.shades[share] =
                exposure.shades[share] << 8 | rgb_channel(ink, i) * share / FULL_BRIGHTNESS;
    }
    exposure.image = image_make(across->count, up->count);
    sheet->failed |= !exposure.image;
    if (!exposure.image)
        return true;
    expose(&exposure, drawing);
    const Box box = {across->first - across->pitch / 2, floor - up->last - up->pitch / 2,
                     across->count * across->pitch, up->count * up->pitch};
    sheet_add_picture(sheet, (Picture){.box = box, .image = exposure.image, .is_shades = true});
    image_release(exposure.image);
    return true;
}
