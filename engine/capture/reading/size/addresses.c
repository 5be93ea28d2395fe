#include <string.h>

#include "engine/base/numbers.h"
#include "engine/capture/reading/size/evidence.h"

typedef struct {
    AddressedSize size;
    int x, y;     // from 0, had no line wrapped
    bool placed;  // y is known
    bool exact;   // an address gave the row, and no LF has come since
    int start;    // the column that the last address gave, from 1
    int end;      // of the text just written, or 0
    bool is_bar;  // that text was padded, or drawn, to its end
    bool doubled; // it ended in the same letter twice
    int full_row; // the end of the row before, if the cursor has just been sent to the next one
    bool on_alternate, region_seen;
    int saved_x, saved_y;
    bool saved_placed;

    int bars[FAR_COLUMN]; // how many ended in each column
    int lowest_bar_row, lowest_bar;
    // What has been written since the cursor was at home.
    bool in_frame;
    int frame_width, frame_erases;
    int unwrapped_width;
    int repainted_rows, repainted_width; // of the frame before, unless a clear follows
} Walk;

static bool ends_as_bar(Bytes text) {
    const Bytes tail = bytes_after(text, text.size - min_size(text.size, 3));
    return bytes_span(tail, " ") == 3 || bytes_start_with(tail, "\xE2\x94") ||
           bytes_start_with(tail, "\xE2\x95");
}

static void end_text(Walk *walk) {
    if (walk->end == 0 || walk->end >= FAR_COLUMN)
        return;
    if (walk->is_bar)
        walk->bars[walk->end]++;
    if (walk->y + 1 > walk->lowest_bar_row && walk->is_bar) {
        walk->lowest_bar_row = walk->y + 1;
        walk->lowest_bar = walk->end;
    } else if (walk->y + 1 == walk->lowest_bar_row && walk->is_bar) {
        walk->lowest_bar = max_int(walk->lowest_bar, walk->end);
    }
}

// vim writes the last letter of a full row twice, to make the terminal wrap.
static void settle_full_row(Walk *walk) {
    if (walk->full_row > 2 && walk->full_row < FAR_COLUMN) {
        if (walk->doubled) {
            walk->bars[walk->full_row - 1] += 2;
        } else if (walk->full_row > 82) {
            walk->bars[walk->full_row]++;
            walk->size.least_columns = max_int(walk->size.least_columns, walk->full_row - 2);
        }
    }
    walk->full_row = 0;
}

static void write_text(Walk *walk, const Action *action) {
    AddressedSize *size = &walk->size;
    const bool repeats = action->bytes.data[0] == '\033';
    settle_full_row(walk);
    size->least_rows = max_int(size->least_rows, walk->repainted_rows);
    if (walk->repainted_width < FAR_COLUMN)
        size->least_columns = max_int(size->least_columns, walk->repainted_width);
    if (walk->exact && walk->y + 1 < FAR_ROW)
        size->least_rows = max_int(size->least_rows, walk->y + 1);
    if (walk->end == 0)
        walk->is_bar = false;
    walk->end = walk->x = min_int(walk->x + action->count, FAR_COLUMN);
    // Text that begins on a narrower screen may have wrapped there.
    if (walk->start > 80 && !is_far_column(walk->start))
        size->least_columns =
            max_int(size->least_columns, walk->end - walk->start < 40 ? walk->end : walk->start);
    walk->is_bar = repeats || ends_as_bar(action->bytes) || (walk->is_bar && action->count < 3) ||
                   (action->count >= 20 && bytes_contain(action->bytes, "          "));
    walk->doubled = bytes_at(action->bytes, action->bytes.size - 1) ==
                    bytes_at(action->bytes, action->bytes.size - 2);
    walk->frame_width = max_int(walk->frame_width, walk->end);
}

// A program such as top paints every row from home, ending each with an erase.
static void go_home(Walk *walk) {
    const int written_rows = walk->x > 0 ? walk->y + 1 : walk->y;
    const int rows = walk->in_frame && walk->placed ? written_rows : 0;
    const bool is_painted = rows > 2 && rows < FAR_ROW && walk->frame_erases * 2 >= rows;
    walk->repainted_rows = is_painted ? rows : 0;
    walk->repainted_width = is_painted && !walk->on_alternate ? walk->frame_width : 0;
    walk->frame_width = walk->frame_erases = 0;
    walk->in_frame = true;
}

// Lines that fill the screen without scrolling it cannot have wrapped.
static void note_unwrapped_frame(Walk *walk) {
    const int spare_rows = walk->size.least_rows - 1 - walk->y;
    if (walk->on_alternate && walk->in_frame && !walk->exact && walk->y > 8 &&
        (spare_rows == 0 || spare_rows == 1) && walk->frame_width > 82 &&
        walk->frame_width < FAR_COLUMN)
        walk->unwrapped_width = max_int(walk->unwrapped_width, walk->frame_width);
}

static void address(Walk *walk, const Action *action) {
    if (action->count == 1 && action->column == 1) {
        note_unwrapped_frame(walk);
        go_home(walk);
    }
    if ((walk->exact || walk->on_alternate) && action->count == walk->y + 2 && action->column > 0) {
        walk->full_row = walk->end;
        walk->doubled = walk->doubled && action->column == 1;
    }
    walk->y = action->count - 1;
    if (action->column > 0)
        walk->x = action->column - 1;
    walk->start = action->column;
    walk->placed = walk->exact = true;
}

static void set_region(Walk *walk, const Action *action) {
    if (action->count < FAR_ROW) {
        walk->size.least_rows = max_int(walk->size.least_rows, action->count);
        if (walk->on_alternate && !walk->region_seen && action->column == 1)
            walk->size.rows = max_int(walk->size.rows, action->count);
    }
    walk->region_seen = true;
    walk->x = walk->y = 0;
}

static void move(Walk *walk, const Action *action) {
    switch (action->kind) {
    case ACT_ADDRESS: address(walk, action); break;
    case ACT_REGION: set_region(walk, action); break;
    case ACT_CR: walk->x = walk->start = 0; break;
    case ACT_LF:
        walk->y = min_int(walk->y + 1, FAR_ROW);
        walk->exact = false;
        walk->start = 0;
        walk->placed = walk->placed && (walk->on_alternate || walk->y < FAR_ROW);
        break;
    case ACT_UP: walk->y = max_int(0, walk->y - action->count); break;
    case ACT_DOWN: walk->y = min_int(walk->y + action->count, FAR_ROW); break;
    case ACT_LEFT: walk->x = max_int(0, walk->x - action->count); break;
    case ACT_RIGHT: walk->x = min_int(walk->x + action->count, FAR_COLUMN); break;
    case ACT_TAB: walk->x = (walk->x | 7) + 1; break;
    case ACT_COLUMN: walk->x = (walk->start = action->column) - 1; break;
    case ACT_ERASE_LINE: walk->frame_erases++; break;
    case ACT_ERASE_SCREEN:
        if (action->count == 2 || walk->x + walk->y == 0)
            walk->repainted_rows = walk->repainted_width = 0;
        break;
    case ACT_SAVE:
        walk->saved_x = walk->x;
        walk->saved_y = walk->y;
        walk->saved_placed = walk->placed;
        break;
    case ACT_RESTORE:
        walk->x = walk->saved_x;
        walk->y = walk->saved_y;
        walk->placed = walk->saved_placed;
        walk->exact = false;
        walk->start = 0;
        break;
    case ACT_ALTERNATE:
        walk->on_alternate = action->count == 1;
        walk->placed = walk->exact = walk->region_seen = walk->in_frame = false;
        break;
    default: break;
    }
}

// A wider bar counts against the narrower ones only if it is about as common, as it may have
// wrapped.
static int commonest_end(const Walk *walk) {
    int best = 0;
    for (int end = max_int(NARROWEST, walk->size.least_columns); end < FAR_COLUMN; end++)
        if (walk->bars[end] >= 2 && walk->bars[end] * 4 >= walk->bars[best])
            best = end;
    return best;
}

AddressedSize size_from_addresses(Bytes log) {
    Walk walk = {0};
    for (Action action; next_action(&log, &action);) {
        if (action.kind == ACT_TEXT) {
            if (walk.placed)
                write_text(&walk, &action);
            continue;
        }
        end_text(&walk);
        move(&walk, &action);
        walk.end = 0;
    }
    end_text(&walk);
    AddressedSize size = walk.size;
    size.columns = commonest_end(&walk);
    const bool on_last_row = walk.lowest_bar_row > 1 && walk.lowest_bar_row == size.least_rows;
    if (on_last_row && walk.lowest_bar >= max_int(size.columns, size.least_columns))
        size.columns = walk.lowest_bar;
    size.fills_last_row = on_last_row && walk.lowest_bar == size.columns;
    if (size.columns == 0)
        size.least_columns = max_int(size.least_columns, walk.unwrapped_width);
    return size;
}
