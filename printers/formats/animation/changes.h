// What has changed from one sheet to the next.
#ifndef HARDCOPY_CHANGES_H
#define HARDCOPY_CHANGES_H

#include "printers/sheets/page.h"

typedef enum { PART_GROUND, PART_PATCHES, PART_PICTURE, PART_DOTS, PART_RUNS } PartKind;

// Some of a sheet's marks, of one kind and side by side, that come and go together.
typedef struct {
    PartKind kind;
    // The marks' range in the sheet's list of that kind. For PART_DOTS, `first` is the bitmap's
    // index and `count` is the first row of the band.
    size_t first, count;
    double top, bottom;
    uint64_t look; // a digest of everything but its vertical position
    bool changes;  // it is new; or, of the last sheet's, it has gone
    uint64_t name; // for a format's own use; it lasts as long as the part
} Part;

typedef LIST(Part) Parts;

// Zero comes before the first sheet.
typedef struct {
    Parts parts, last_parts; // in the order of painting
    uint64_t setting;        // a digest of the page and the colours
    bool is_whole;           // nothing is kept
    size_t kept_vertices;    // from the last sheet: lines are only added, unless `is_whole`
} Changes;

// A part that lies over a new one counts as new too. Gives false when memory runs out.
bool changes_find(Changes *changes, const Sheet *last, const Sheet *sheet, const Page *page);
void changes_free(Changes *changes);

// A sheet that borrows the part's marks. `dots` is room for its bitmap.
Sheet part_as_sheet(const Sheet *sheet, const Part *part, Bitmap *dots);
// What has been added to the stroke; it has no vertices if that is nothing.
Stroke added_stroke(const Changes *changes, const Stroke *stroke);

#endif
