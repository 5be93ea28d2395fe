// GIF through giflib, as an animation or a still.
#include <gif_lib.h>
#include <stdlib.h>
#include <string.h>

#include "engine/base/numbers.h"
#include "printers/formats/animation/gif_palette.h"

// Browsers slow down a frame of one tick.
enum { CENTISECONDS = 100, FEWEST_TICKS = 2, SMALL_FRAME = 30000, LONG_GAP = 4 };

typedef struct {
    Reel reel;
    GifColours colours;
    Buffer entries, sparse_entries, trial;
    bool has_clear_pixels; // in the frame that was packed last
} Gif;

static int on_write(GifFileType *file, const GifByteType *bytes, int size) {
    buffer_add(file->UserData, bytes, (size_t)size);
    return size;
}

static ColorMapObject map_of(const GifPalette *palette, int count,
                             GifColorType colours[PALETTE_SIZE]) {
    for (int i = 0; i < PALETTE_SIZE; i++)
        colours[i] = (GifColorType){(uint8_t)rgb_channel(palette->colours[i], 0),
                                    (uint8_t)rgb_channel(palette->colours[i], 1),
                                    (uint8_t)rgb_channel(palette->colours[i], 2)};
    const int bits = GifBitSize(count);
    return (ColorMapObject){.ColorCount = 1 << bits, .BitsPerPixel = bits, .Colors = colours};
}

static GifFileType *open_file(const Gif *gif, const ColorMapObject *map, Buffer *out) {
    int error = 0;
    GifFileType *file = EGifOpen(out, on_write, &error);
    if (file)
        EGifSetGifVersion(file, true);
    if (!file ||
        EGifPutScreenDesc(file, gif->reel.width, gif->reel.height, 8, CLEAR_ENTRY, map) != GIF_OK)
        out->failed = true;
    return file;
}

// Leaves out the trailer.
static void close_file(GifFileType *file, Buffer *out) {
    const size_t size = out->size;
    int error = 0;
    if (file && EGifCloseFile(file, &error) != GIF_OK)
        out->failed = true;
    out->size = size;
}

// Each frame is given to giflib as a file of its own, so that its LZW codes are no wider than its
// colours need.
static void compress(const Gif *gif, uint8_t *entries, Buffer *out) {
    const Area box = gif->reel.box;
    const int width = box.right - box.left;
    const GifColours *colours = &gif->colours;
    uint8_t bits = 0;
    for (size_t i = 0, size = area_size(box); i < size; i++)
        bits |= entries[i];
    GifColorType room[PALETTE_SIZE];
    const ColorMapObject map = map_of(&colours->own, bits + 1, room);
    GifFileType *file = open_file(gif, &map, out);
    out->size = 0;
    bool ok = !out->failed && EGifPutImageDesc(file, box.left, box.top, width, box.bottom - box.top,
                                               false, colours->uses_own ? &map : NULL) == GIF_OK;
    for (int y = box.top; ok && y < box.bottom; y++, entries += width)
        ok = EGifPutLine(file, entries, width) == GIF_OK;
    out->failed |= !ok;
    close_file(file, out);
}

typedef struct {
    size_t whole, sparse;
} Turns;

static inline bool looks_kept(const Gif *gif, uint32_t shown, uint32_t next, uint8_t entry) {
    return shown == next || (!gif->colours.uses_own && gif_entry(&gif->colours, shown) == entry);
}

// An unchanged pixel may be written as transparent. It keeps its colour where that makes a longer
// run.
static void index_row(Gif *gif, int y, Turns *turns) {
    const Reel *reel = &gif->reel;
    const size_t width = (size_t)(reel->box.right - reel->box.left);
    const uint32_t *next = reel->next + reel_index(reel, reel->box.left, y);
    const uint32_t *shown = reel->shown + reel_index(reel, reel->box.left, y);
    uint8_t *whole = gif->entries.data + (size_t)(y - reel->box.top) * width;
    uint8_t *sparse = gif->sparse_entries.data + (size_t)(y - reel->box.top) * width;
    for (size_t x = 0, end = 0; x < width; x = end) {
        while (end < width && next[end] == next[x])
            end++;
        memset(whole + x, gif_entry(&gif->colours, next[x]), end - x);
        turns->whole++;
    }
    for (size_t x = 0, end = 0; x < width; x = end) {
        const bool is_kept = looks_kept(gif, shown[x], next[x], whole[x]);
        while (end < width && looks_kept(gif, shown[end], next[end], whole[end]) == is_kept)
            end++;
        size_t own_turns = 0;
        for (size_t i = x + 1; i < end; i++)
            own_turns += whole[i] != whole[i - 1] ? 1 : 0;
        if (is_kept && (own_turns > 0 || end - x > LONG_GAP || x == 0 || end == width))
            memset(sparse + x, CLEAR_ENTRY, end - x);
        else
            memcpy(sparse + x, whole + x, end - x);
        turns->sparse += is_kept ? 1 : own_turns + 1;
    }
}

static bool allow_sides(int width, int height, Report *report) {
    return (width <= UINT16_MAX && height <= UINT16_MAX) ||
           report_fail(report, "a GIF has at most %d pixels a side; use PNG", UINT16_MAX);
}

// A frame can be written whole, or with its unchanged pixels transparent. Text that has moved
// compresses better the first way, and scattered changes the second.
static bool pack(Writer *writer, Reel *reel, Buffer *out) {
    Gif *gif = (Gif *)reel;
    const size_t size = area_size(reel->box);
    if (!allow_sides(reel->width, reel->height, writer->report))
        return false;
    if (!report_allocated(writer->report, gif_colours_choose(&gif->colours, reel) &&
                                              buffer_room(&gif->entries, size) &&
                                              buffer_room(&gif->sparse_entries, size)))
        return false;
    Turns turns = {0};
    for (int y = reel->box.top; y < reel->box.bottom; y++)
        index_row(gif, y, &turns);
    const bool tries_both =
        reel->frames > 1 && (size < SMALL_FRAME || (turns.sparse * 2 > turns.whole &&
                                                    turns.sparse * 10 < turns.whole * 9));
    const bool is_sparse = reel->frames > 1 && turns.sparse * 2 <= turns.whole;
    compress(gif, is_sparse ? gif->sparse_entries.data : gif->entries.data, out);
    if (tries_both)
        compress(gif, is_sparse ? gif->entries.data : gif->sparse_entries.data, &gif->trial);
    if (tries_both && !gif->trial.failed && gif->trial.size < out->size) {
        out->size = 0;
        buffer_add(out, gif->trial.data, gif->trial.size);
    }
    gif->has_clear_pixels = reel->frames > 1 || memchr(gif->entries.data, CLEAR_ENTRY, size);
    return true;
}

static int64_t wrap(Reel *reel, int64_t ticks, Buffer *out) {
    const Gif *gif = (const Gif *)reel;
    const GraphicsControlBlock control = {
        .DisposalMode = DISPOSE_DO_NOT,
        .DelayTime = (int)ticks,
        .TransparentColor = gif->has_clear_pixels ? CLEAR_ENTRY : NO_TRANSPARENT_COLOR};
    uint8_t block[8] = {'!', GRAPHICS_EXT_FUNC_CODE, 4};
    EGifGCBToExtension(&control, block + 3);
    buffer_add(out, block, sizeof block);
    buffer_add(out, reel->packed.data, reel->packed.size);
    return ticks;
}

static const ReelFormat format = {CENTISECONDS, FEWEST_TICKS, pack, wrap};

static void add_head(Writer *writer, const Gif *gif) {
    GifColorType room[PALETTE_SIZE];
    const ColorMapObject map = map_of(&gif->colours.shared, gif->colours.shared.count, room);
    Buffer *out = &writer->pending;
    GifFileType *file = open_file(gif, &map, out);
    if (file && writer->options->time.loops)
        out->failed |= EGifPutExtensionLeader(file, APPLICATION_EXT_FUNC_CODE) != GIF_OK ||
                       EGifPutExtensionBlock(file, 11, "NETSCAPE2.0") != GIF_OK ||
                       EGifPutExtensionBlock(file, 3, "\1\0\0") != GIF_OK ||
                       EGifPutExtensionTrailer(file) != GIF_OK;
    close_file(file, out);
}

static bool add_frame(Writer *writer, void *state, const FilmFrame *frame) {
    return reel_add_frame(writer, state, &format, frame);
}

static bool end(Writer *writer, void *state, double duration) {
    Gif *gif = state;
    if (!reel_end(writer, &gif->reel, &format, duration))
        return false;
    add_head(writer, gif);
    if (!spool_pass_on(&gif->reel.spool, writer))
        return false;
    buffer_add_byte(&writer->pending, ';');
    return writer_drain(writer);
}

static void release(void *state) {
    Gif *gif = state;
    reel_free(&gif->reel);
    gif_colours_free(&gif->colours);
    buffer_free(&gif->entries);
    buffer_free(&gif->sparse_entries);
    buffer_free(&gif->trial);
}

// A still is painted twice, a band at a time, so that it takes little memory whatever its size.
// This first pass only chooses the palette.
static bool choose_still_colours(Gif *gif, const uint32_t shares[256], uint32_t *pixels) {
    Raster *raster = &gif->reel.raster;
    uint32_t common_bits = UINT32_MAX;
    while (raster_next_band(raster))
        for (int y = raster->canvas.top; y < raster->canvas.bottom; y++) {
            row_as_argb(raster, gif->reel.depth, y, shares, pixels);
            if (!gif_colours_count(&gif->colours, pixels, raster->width))
                return report_no_memory(raster->report);
            for (int x = 0; x < raster->width; x++)
                common_bits &= pixels[x];
        }
    if (raster->report->failed)
        return false;
    gif_colours_settle(&gif->colours, true);
    gif->has_clear_pixels = common_bits >> 31 == 0;
    return true;
}

static void add_still_image(Writer *writer, Gif *gif, const uint32_t shares[256], uint32_t *pixels,
                            uint8_t *entries) {
    Raster *raster = &gif->reel.raster;
    const GifColours *colours = &gif->colours;
    const GifPalette *palette = colours->uses_own ? &colours->own : &colours->shared;
    GifColorType room[PALETTE_SIZE];
    const ColorMapObject map = map_of(palette, palette->count, room);
    Buffer *out = &writer->pending;
    const size_t size = out->size;
    GifFileType *file = open_file(gif, &map, out);
    out->size = size;
    bool ok = !out->failed && EGifPutImageDesc(file, 0, 0, raster->width, raster->height, false,
                                               colours->uses_own ? &map : NULL) == GIF_OK;
    raster->canvas.bottom = 0;
    while (ok && writer_drain(writer) && raster_next_band(raster))
        for (int y = raster->canvas.top; ok && y < raster->canvas.bottom; y++) {
            row_as_argb(raster, gif->reel.depth, y, shares, pixels);
            for (int x = 0; x < raster->width; x++)
                entries[x] = x > 0 && pixels[x] == pixels[x - 1] ? entries[x - 1]
                                                                 : gif_entry(colours, pixels[x]);
            ok = EGifPutLine(file, entries, raster->width) == GIF_OK;
        }
    out->failed |= !ok;
    close_file(file, out);
}

static void add_still(Writer *writer, Gif *gif) {
    Reel *reel = &gif->reel;
    reel->width = reel->raster.width;
    reel->height = reel->raster.height;
    reel->depth = raster_depth(&reel->raster);
    uint32_t shares[256] = {0};
    find_shares(&reel->raster, reel->depth, shares);
    uint32_t *pixels = calloc((size_t)reel->width, sizeof *pixels);
    uint8_t *entries = buffer_room(&gif->entries, (size_t)reel->width);
    if (report_allocated(writer->report, pixels && entries) &&
        choose_still_colours(gif, shares, pixels)) {
        add_head(writer, gif);
        wrap(reel, 0, &writer->pending);
        add_still_image(writer, gif, shares, pixels, entries);
        buffer_add_byte(&writer->pending, ';');
    }
    free(pixels);
}

static bool write_sheet(Writer *writer, const Sheet *sheet, const Page *page) {
    Gif gif = {.reel.raster = {.lettering = writer->lettering, .report = writer->report}};
    Raster *raster = &gif.reel.raster;
    if (raster_start(raster, sheet, page, &sheet->theme, writer->limits) &&
        allow_sides(raster->width, raster->height, writer->report))
        add_still(writer, &gif);
    release(&gif);
    return !writer->report->failed && writer_drain(writer);
}

const FilmFormat gif_film = {
    sizeof(Gif), (double)CENTISECONDS / FEWEST_TICKS, UINT16_MAX, add_frame, end, release};

const Format gif_format = {.name = "gif",
                           .extension = "gif",
                           .medium = &picture_medium,
                           .film = &gif_film,
                           .binary = true,
                           .has_pixels = true,
                           .file_per_sheet = true,
                           .write_sheet = write_sheet};
