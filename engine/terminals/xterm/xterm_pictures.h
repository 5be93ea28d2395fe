// The state of the pictures that are laid on an xterm's screen.
#ifndef HARDCOPY_XTERM_PICTURES_H
#define HARDCOPY_XTERM_PICTURES_H

#include "engine/base/area.h"
#include "engine/base/buffer.h"
#include "engine/display/colours.h"
#include "engine/display/graphics/image.h"

// A VT340's cell, by which pixels become columns and rows.
enum { CELL_PIXELS = 10, ROW_PIXELS = 2 * CELL_PIXELS };

// A picture on its way into the rows, from the cursor's down.
typedef struct {
    Image *image; // NULL only moves the cursor
    int cell;     // a column's width in the image's pixels; a row is twice as high
    int column, rows;
    int top;    // with `stays`, the row that it starts on
    bool stays; // the cursor does not move, and nothing scrolls
    bool hides_text;
    uint64_t owner; // for Strip.owners
} Laying;

enum { MOST_LONE_PICTURES = 64 };

// The sheet of a capture that has pictures and no text. Zero is an empty one.
typedef struct {
    int left, top; // of its image, in the screen's pixels
    struct {
        Area area;
        size_t drawn;
    } unsaved[MOST_LONE_PICTURES];
    size_t unsaved_count;
    int x, y;       // where the cursor was for the last picture
    int rows_moved; // by pictures since the last address; the cursor itself stays
    int rows_last;  // of those, by the last picture
    bool is_placed; // an address has been given for a picture on it
    bool has_ground;
    Rgb ground;   // between its pictures
    bool is_over; // the screen has been erased
} LonePictures;

// A size in the screen's pixels. Where a side is 0, the picture's aspect decides.
typedef struct {
    Area source; // of the image
    double width, height;
    bool keeps_aspect; // scale it to fit within `width` and `height`
    int left, top;     // within its first cell
} Fitting;

typedef struct {
    int columns, rows;
} Cells;

// One of kitty's commands, as the values of its keys from A to z.
typedef struct {
    int64_t of['z' - 'A' + 1];
} KittyKeys;

typedef struct {
    uint32_t id, number;
    int width, height;
    Image *image; // NULL if the copy cannot show it
    Laying laid;  // its virtual placement, which placeholders in the text show
} KittyImage;

typedef struct {
    uint32_t image, id;
    int column, columns;
    int64_t z;
} KittyPlacement;

enum { MOST_KITTY_IMAGES = 256, MOST_PLACEMENTS = 64, KITTY_PLACEHOLDER = 0x10EEEE };

typedef struct {
    KittyKeys keys;                       // of the first chunk
    bool has_more;                        // more chunks are to come (m=1)
    KittyImage images[MOST_KITTY_IMAGES]; // the oldest first
    size_t image_count;
    KittyPlacement placements[MOST_PLACEMENTS]; // each has a bit in Strip.owners
    size_t placed;                              // how many there have been
    uint32_t last_id;                           // that we have given to an image with none
    // The run of placeholders in hand.
    int next_x, run_row;
    bool awaits_row;
} Kitty;

// All but the first are iTerm2's.
typedef enum { IMAGE_KITTY, IMAGE_FILE, IMAGE_MULTIPART, IMAGE_PART, IMAGE_END } ImageCommand;

// The control string that carries an image: its arguments, and then base64.
typedef struct {
    ImageCommand command;
    Buffer arguments, data;
    bool is_in_data;
    uint32_t bits;
    unsigned bit_count;
    bool is_multipart; // iTerm2's MultipartFile has begun
} ImageString;

#endif
