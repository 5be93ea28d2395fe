// Frames as pixels, for GIF and APNG: each is the rectangle that has changed.
#ifndef HARDCOPY_REEL_H
#define HARDCOPY_REEL_H

#include "printers/formats/animation/frame.h"
#include "printers/formats/spool.h"
#include "printers/raster/raster.h"

typedef struct Reel Reel;
typedef enum { FRESH, STALE_LETTERS, STALE_GRAPHICS } Staleness;

typedef struct {
    int ticks_in_second, fewest_ticks;
    // Adds the pixels of reel->box, packed.
    bool (*pack)(Writer *writer, Reel *reel, Buffer *out);
    // Adds the frame that was packed last, now that its length is known. Gives the ticks it took.
    int64_t (*wrap)(Reel *reel, int64_t ticks, Buffer *out);
} ReelFormat;

// The first member of the GIF's and the APNG's state, so that their callbacks can cast it back.
struct Reel {
    Raster raster;
    int width, height, depth;
    uint32_t *shown, *next; // ARGB, not premultiplied
    Buffer graphics;        // a canvas of all but the letters
    Staleness *stale;       // for each row
    Area box;
    uint64_t frames;
    double start;  // of the last frame
    int64_t ticks; // of those before it
    Buffer packed, wrapped;
    Spool spool;
};

// The colour of each share of the ink, for a raster of that depth.
void find_shares(const Raster *raster, int depth, uint32_t shares[256]);
// A row of the raster's band, not premultiplied.
void row_as_argb(const Raster *raster, int depth, int y, const uint32_t shares[256],
                 uint32_t *into);

// Both give false after recording a failure.
bool reel_add_frame(Writer *writer, Reel *reel, const ReelFormat *format, const FilmFrame *frame);
// Leaves all frames in the spool.
bool reel_end(Writer *writer, Reel *reel, const ReelFormat *format, double duration);
void reel_free(Reel *reel);

static inline size_t reel_index(const Reel *reel, int x, int y) {
    return (size_t)y * (size_t)reel->width + (size_t)x;
}

#endif
