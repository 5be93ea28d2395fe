#include "engine/base/ascii.h"
#include "engine/base/numbers.h"
#include "engine/capture/reading/size/evidence.h"

enum { REMEMBERED = 1024, KEY_LETTERS = 6, FRAME_SCORE = 3, MOST_FRAMES = 200 };

typedef struct {
    int width;
    uint64_t key; // its first letters, by which its redraw is known
    int letters;
    Bytes unread; // simple text, from which the rest is worked out if it is wanted
} Line;

typedef struct {
    RedrawnSize size;
    Widths *widths;
    Line lines[REMEMBERED]; // a ring
    int x, y, bottom;       // had no line wrapped
    bool edited;            // the line in hand
    int redrawn_to;         // the lines down to this one are being drawn again

    int climb;        // the rows of the cursor-ups since the last move down
    int climb_from;   // the line where they began
    bool from_margin; // with nothing on it
    int frame_top;    // where the last climb ended, if only LF has moved down since; else -1
    bool full_screen; // on the alternate screen
    int frames;
} Walk;

static void add_to_key(Line *line, Bytes text) {
    for (size_t i = 0; i < text.size && line->letters < KEY_LETTERS; i++) {
        if (is_letter(text.data[i])) {
            line->key = line->key << 8 | text.data[i];
            line->letters++;
        }
    }
}

static void read_line(Line *line) {
    int x = 0;
    for (Action action; next_action(&line->unread, &action);) {
        if (action.kind == ACT_TEXT) {
            add_to_key(line, action.bytes);
            x += action.count;
            line->width = x;
        } else if (action.kind == ACT_TAB) {
            x = (x | 7) + 1;
        }
    }
}

static Line *line_at(Walk *walk, int y) {
    Line *line = &walk->lines[y % REMEMBERED];
    if (line->unread.size > 0)
        read_line(line);
    return line;
}

// The key of the first line that `rest` writes.
static uint64_t key_ahead(Bytes rest) {
    Line line = {0};
    rest = bytes_before(rest, 400);
    for (Action action; next_action(&rest, &action) && (action.kind != ACT_LF || line.key == 0);)
        if (action.kind == ACT_TEXT)
            add_to_key(&line, action.bytes);
    return line.letters == KEY_LETTERS ? line.key : 0;
}

// The line that a climb was meant to reach, if that is not as far up as it went; else -1.
static int intended_top(Walk *walk, Bytes rest) {
    const int reached = walk->climb_from - walk->climb;
    if (walk->frame_top > reached && walk->frame_top <= walk->climb_from)
        return walk->frame_top;
    const uint64_t key = key_ahead(rest);
    if (key == 0 || (reached >= 0 && line_at(walk, reached)->key == key))
        return -1;
    for (int y = max_int(reached + 1, 0); y <= walk->climb_from; y++)
        if (line_at(walk, y)->key == key)
            return y;
    return -1;
}

// A program that knows the width counts the rows that its lines took. Gives whether any width fits.
static bool weigh_frame(Walk *walk, int top, size_t offset) {
    int widest = 0;
    for (int y = top; y <= walk->climb_from; y++)
        widest = max_int(widest, line_at(walk, y)->width);
    if (walk->frames == MOST_FRAMES)
        return widest > NARROWEST;
    Scores scores = {0};
    bool fits = false;
    for (int width = 2 * NARROWEST; width < min_int(widest, UNWRAPPED); width++) {
        int rows = -1;
        for (int y = top; y <= walk->climb_from; y++)
            rows += max_int(1, divide_up(line_at(walk, y)->width, width));
        scores.of[width] = rows == walk->climb ? FRAME_SCORE : 0;
        fits = fits || rows == walk->climb;
    }
    walk->frames++;
    if (fits)
        widths_add(walk->widths, &scores, offset, "redraws count the rows of wrapped lines");
    return fits;
}

// The first text after a climb shows what that was for.
static void end_climb(Walk *walk, Bytes rest, size_t offset) {
    const bool is_frame = walk->x == 0 || walk->from_margin;
    const int top =
        walk->widths && is_frame && walk->climb < FAR_ROW ? intended_top(walk, rest) : -1;
    if (top >= 0 && weigh_frame(walk, top, offset))
        walk->y = top;
    for (int y = walk->y; y <= walk->climb_from; y++)
        walk->size.widest = max_int(walk->size.widest, line_at(walk, y)->width);
    if (is_frame && walk->climb < FAR_ROW)
        walk->size.reach = max_int(walk->size.reach, walk->climb);
    walk->redrawn_to = walk->bottom;
    walk->frame_top = walk->y;
    walk->climb = 0;
}

static void write_text(Walk *walk, const Action *action) {
    Line *line = line_at(walk, walk->y);
    if (walk->x == 0)
        *line = (Line){0};
    add_to_key(line, action->bytes);
    walk->x = min_int(walk->x + action->count, 1 << 30);
    line->width = max_int(line->width, walk->x);
    if (walk->edited || walk->y <= walk->redrawn_to)
        walk->size.widest = max_int(walk->size.widest, line->width);
}

static void edit(Walk *walk) {
    walk->edited = true;
    walk->size.widest = max_int(walk->size.widest, line_at(walk, walk->y)->width);
}

static void move_down(Walk *walk, int count) {
    for (count = min_int(count, REMEMBERED); count > 0; count--)
        if (++walk->y > walk->bottom)
            walk->lines[++walk->bottom % REMEMBERED] = (Line){0};
    walk->edited = false;
}

static void move_up(Walk *walk, const Action *action) {
    if (walk->climb == 0) {
        walk->climb_from = walk->y;
        walk->from_margin = walk->x == 0;
    }
    walk->climb = min_int(walk->climb + action->count, FAR_ROW);
    walk->y = max_int(walk->y - action->count, max_int(0, walk->bottom - FAR_ROW));
    walk->x = action->column == 1 ? 0 : walk->x;
}

// The model takes CR, BS and erasing across its own folds, so those alone ask for no width.
static void move(Walk *walk, const Action *action) {
    switch (action->kind) {
    case ACT_CR: walk->x = 0; break;
    case ACT_LF:
        walk->x = 0;
        move_down(walk, 1);
        break;
    case ACT_DOWN:
        walk->frame_top = -1;
        move_down(walk, action->count);
        break;
    case ACT_UP: move_up(walk, action); break;
    case ACT_TAB: walk->x = min_int((walk->x | 7) + 1, 1 << 30); break;
    case ACT_LEFT:
        walk->x = max_int(0, walk->x - action->count);
        if (action->bytes.data[0] == ESC)
            edit(walk);
        break;
    case ACT_RIGHT:
        walk->x = action->count >= FAR_ROW ? max_int(walk->x, 79)
                                           : min_int(walk->x + action->count, 1 << 30);
        edit(walk);
        break;
    case ACT_COLUMN:
        walk->x = is_far_column(action->column) ? 79 : action->column - 1;
        edit(walk);
        break;
    case ACT_SHIFT:
        line_at(walk, walk->y)->width =
            clamp_int(line_at(walk, walk->y)->width + action->count, 0, 1 << 30);
        edit(walk);
        break;
    case ACT_ERASE_CELLS: edit(walk); break;
    case ACT_ALTERNATE: walk->full_screen = action->count == 1; break;
    default: break;
    }
}

// Most lines are never gone back to.
static void note_lines(Walk *walk, Bytes lines) {
    while (lines.size > 0) {
        const Bytes line = bytes_before(lines, bytes_find(lines, "\n"));
        walk->lines[walk->y % REMEMBERED].unread = line;
        move_down(walk, 1);
        lines = bytes_after(lines, line.size + 1);
    }
}

static bool is_on_new_line(Walk *walk) {
    return walk->y == walk->bottom && walk->y > walk->redrawn_to &&
           line_at(walk, walk->y)->width == 0;
}

RedrawnSize size_from_redraws(Bytes log, const SimpleLines *simple, Widths *widths) {
    Walk walk = {.widths = widths, .redrawn_to = -1, .frame_top = -1};
    Bytes rest = log;
    size_t next_simple = 0;
    for (Action action; next_action(&rest, &action);) {
        const size_t offset = action_offset(&action, log);
        if (walk.full_screen && action.kind != ACT_ALTERNATE)
            continue;
        if (walk.climb > 0 &&
            (action.kind == ACT_TEXT || action.kind == ACT_LF || action.kind == ACT_DOWN))
            end_climb(&walk, bytes_after(log, offset), offset);
        if (action.kind == ACT_ADDRESS) {
            walk.x = walk.climb = 0;
            walk.frame_top = -1;
            move_down(&walk, walk.bottom - walk.y + 1);
        } else {
            (action.kind == ACT_TEXT ? write_text : move)(&walk, &action);
        }
        if (action.kind == ACT_LF && is_on_new_line(&walk)) {
            const Bytes lines = simple_lines_ahead(simple, &next_simple, rest);
            note_lines(&walk, lines);
            rest = bytes_after(rest, lines.size);
        }
    }
    if (walk.climb > 0)
        end_climb(&walk, rest, log.size);
    return walk.size;
}
