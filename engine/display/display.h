// What a screen shows: any of a character grid, a bit plane and a stored drawing.
#ifndef HARDCOPY_DISPLAY_H
#define HARDCOPY_DISPLAY_H

#include "engine/display/cells/grid.h"
#include "engine/display/events.h"
#include "engine/display/graphics/drawing.h"
#include "engine/display/graphics/plane.h"

struct Device {
    double width_mm, height_mm; // of the picture
    int columns, rows;          // of the grid; 0 for a storage tube
    const DotFace *face;        // of the grid
    // The byte that the memory holds for a character. NULL where that is ASCII or UTF-8.
    uint8_t (*byte_of)(uint32_t code);
    bool prefers_system_font;
    bool two_intensities;
    bool shows_art;  // its colours are never changed to make text legible
    bool is_printer; // a page counts even if it is like the last

    int plane_width, plane_height;
    // The grid's place on the plane, in dots.
    double cell_width;
    int cell_height, text_top;
    // Text is drawn into the plane; the grid only remembers which characters they were.
    bool text_in_plane;
};

struct Display {
    const Device *device;
    Wiring *wiring;
    Grid grid;
    Plane plane;
    Drawing drawing;   // beside a plane, only its letters: a record of text drawn in dots
    int x, y;          // the cursor
    bool just_wrapped; // it has left the last column, and nothing has happened since
    bool just_filled;  // the same, but with wrap off it has stayed there
    Style pen;
    bool changed;           // since the last sheet
    bool graphics_unsaved;  // something was drawn since the last sheet
    bool has_graphics;      // something was drawn since the last clear
    bool is_laid_out;       // text has been placed by address, since the last clear
    bool top_row_continues; // row 0 is the rest of a wrapped line whose start has scrolled off
    bool always_a_page;     // even if it looks blank, as when it holds an image that we skip
    bool transient;         // an alternate screen, which most programs leave no trace on
};

// Gives false when memory runs out. display_free() is safe after that, and on a zeroed display.
bool display_init(Display *display, const Device *device, Wiring *wiring);
void display_free(Display *display);

bool display_is_blank(const Display *display);
uint64_t display_digest(const Display *display);
// Whether the loss takes anything that no sheet has.
bool display_would_lose(const Display *display, Loss loss);
void display_mark_saved(Display *display);
// For rows that will be lost unprinted. Gives the number of characters in the unsaved ones, and
// marks those rows as saved, so that none is counted twice.
uint64_t display_give_up(const Display *display, Loss loss);

static inline void display_announce(Display *display, Loss loss) {
    const Events *events = &display->wiring->events;
    if (events->losing)
        events->losing(events->listener, display, loss);
}

// Announces the loss of everything on the display.
void display_announce_all(Display *display, LossKind kind);
void display_announce_wipe(Display *display);

static inline void display_drew(Display *display) {
    display->changed = display->graphics_unsaved = display->has_graphics = true;
}

// These keep to LIMIT_MARKS.
void display_draw_line(Display *display, Spot from, Spot to, const Beam *beam);
void display_draw_on(Display *display, const Spot *vertices, size_t count);
void display_draw_letter(Display *display, Letter letter);
void display_add_inset(Display *display, Inset inset);
// And this to LIMIT_PANEL too.
void display_fill_area(Display *display, const Spot *vertices, size_t count, const Beam *beam);
// Gives false, with a warning, if the copy cannot show it.
bool display_wants_picture(Display *display, const char *kind);
// Clears the plane and the drawing, after the loss has been announced.
void display_clear_graphics(Display *display);

#endif
