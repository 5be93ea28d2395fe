// An xterm's modes, its two screens and its size.
#include "engine/terminals/xterm/xterm.h"

void xterm_use_alternate(Terminal *terminal, Xterm *xterm, bool alternate) {
    Display *from = xterm->text;
    Display *to = alternate ? &xterm->alternate : &terminal->screen;
    if (to == from)
        return;
    display_announce_all(from, alternate ? LOSS_COVER : LOSS_ALL);
    if (!alternate)
        display_mark_saved(from);
    screen_move_to(to, from->x, from->y);
    to->pen = from->pen;
    to->changed |= alternate;
    xterm->text = terminal->display = to;
    xterm->frame_top = 0;
}

// 1049 clears the alternate screen on the way in, and 1047 on the way out.
static void switch_screen(Terminal *terminal, Xterm *xterm, int mode, bool on) {
    Display *alternate = &xterm->alternate;
    const bool was_on = xterm->text == alternate;
    if (mode == 1049 && on)
        xterm_save_cursor(xterm);
    xterm_use_alternate(terminal, xterm, on);
    if (mode == 1049 && on && was_on)
        screen_erase_all(alternate);
    else if (on ? mode == 1049 : mode == 1047 && was_on)
        screen_take_back(alternate, 0, alternate->grid.height);
    if (mode == 1049 && !on && !xterm->has_left_early)
        xterm_restore_cursor(terminal, xterm);
    xterm->has_left_early = false;
}

// A line editor draws its line again after a resize, so what no longer fits of that is no loss.
static void cut_edited_rows(Display *display, int columns) {
    const Grid *grid = &display->grid;
    for (int y = grid_line_top(grid, display->y); y < grid->height; y++)
        row_erase(grid_row(grid, y), columns, grid->width, 0);
}

// A new guess of the size is nothing that the program was told of, so its scroll region stays.
void xterm_resize(Terminal *terminal, int columns, int rows, Resize kind) {
    Xterm *xterm = terminal->state;
    const int bottom = xterm->bottom < xterm->text->grid.height ? xterm->bottom : rows;
    if (columns < xterm->text->grid.width && xterm->pastes && !xterm->text->transient &&
        !xterm->addressed)
        cut_edited_rows(xterm->text, columns);
    if (xterm->wrap_pending && columns > xterm->text->grid.width) {
        xterm->wrap_pending = false;
        screen_resize(xterm->text, columns, rows);
        screen_move_by(xterm->text, 1, 0);
    }
    screen_resize(&terminal->screen, columns, rows);
    screen_resize(&xterm->alternate, columns, rows);
    const bool keeps_region =
        kind == RESIZE_GUESSED && xterm->top + 1 < bottom && bottom <= xterm->text->grid.height;
    xterm->left = xterm->right = 0;
    xterm->top = keeps_region ? xterm->top : 0;
    xterm->bottom = keeps_region ? bottom : xterm->text->grid.height;
}

// DECCOLM. A VT100 always obeys it, and an xterm only once mode 40 is set. We ignore the 80 columns
// that `reset` asks for, and keep a size that the user gave.
static const char *set_columns(Terminal *terminal, Xterm *xterm, bool wide) {
    if (!xterm->allows_132 &&
        (terminal->settings.size_is_given || (!wide && !terminal->host_set_size)))
        return "ignored";
    screen_erase_all(xterm->text);
    xterm->wrap_pending = false;
    xterm_resize(terminal, wide ? 132 : 80, xterm->text->grid.height, RESIZE_REAL);
    xterm_move_to(xterm, 0, 0);
    terminal->host_set_size = true;
    return wide ? "132 columns" : "80 columns";
}

// Line editors have bracketed paste on while they read. A command line that exactly fills its row
// has wrapped into a blank one, and the output then printed there must not be joined to it.
static const char *set_bracketed_paste(Xterm *xterm, bool on) {
    if (xterm->pastes && !on && row_is_blank(screen_cursor_row(xterm->text)))
        xterm_part_from_row_above(xterm->text);
    xterm->pastes = on;
    xterm->editors_top = 0;
    return "a mode that does not change the picture";
}

static const char *set_private_mode(Terminal *terminal, Xterm *xterm, int mode, bool on) {
    switch (mode) {
    case 2: xterm->syntax = on ? xterm->syntax : XTERM_VT52; return "VT52 mode"; // DECANM
    case 3: return set_columns(terminal, xterm, on);                             // DECCOLM
    case 5:                                                                      // DECSCNM
        terminal->wiring.colours.reversed = on;
        terminal->wiring.colours.changes++;
        return "reverse screen";
    case 6: // DECOM
        xterm->origin = on;
        xterm_move_to(xterm, 0, 0);
        return "origin mode";
    case 7: // DECAWM
        xterm->autowrap = on;
        terminal->host_set_wrap = true;
        xterm->wrap_pending = false;
        return "wrap";
    case 25: terminal->wiring.hides_cursor = !on; return "show or hide the cursor"; // DECTCEM
    case 33:
        terminal->settings.ice_colours |= on && terminal->settings.art != ART_NONE;
        return "iCE colours";
    case 38: // DECTEK
        if (on)
            xterm_enter_tek_mode(terminal, xterm);
        return "Tek mode";
    case 40: xterm->allows_132 = on; return "allow 132 columns";
    case 45: xterm->reverse_wrap = on; return "reverse wrap";
    case 80: xterm->sixel_stays = on; return "sixel display mode"; // DECSDM
    case 69:                                                       // DECLRMM
        xterm->allows_margins = on;
        if (!on)
            xterm->left = xterm->right = 0;
        return "left and right margins";
    case 47:
    case 1047:
    case 1049: switch_screen(terminal, xterm, mode, on); return "alternate screen";
    case 1048:
        if (on)
            xterm_save_cursor(xterm);
        else
            xterm_restore_cursor(terminal, xterm);
        return "saved cursor";
    case 2004: return set_bracketed_paste(xterm, on);
    default: return "a mode that does not change the picture";
    }
}

// SM and RM, or with a question mark DECSET and DECRST.
const char *xterm_set_modes(Terminal *terminal, Xterm *xterm, bool on) {
    const Sequence *sequence = &xterm->sequence;
    const char *meaning = "mode";
    for (int i = 0; i < sequence->count && xterm->syntax == XTERM_GROUND; i++) {
        const int mode = sequence->values[i];
        if (sequence->prefix == '?')
            meaning = set_private_mode(terminal, xterm, mode, on);
        else if (mode == 4)
            xterm->insert = on;
        else if (mode == 20)
            xterm->new_line_mode = on;
    }
    return meaning;
}

// XTSAVE and XTRESTORE.
const char *xterm_save_modes(Terminal *terminal, Xterm *xterm, bool restores) {
    const struct {
        int mode;
        bool on;
    } modes[] = {{5, terminal->wiring.colours.reversed},
                 {6, xterm->origin},
                 {7, xterm->autowrap},
                 {40, xterm->allows_132},
                 {45, xterm->reverse_wrap},
                 {47, xterm->text->transient},
                 {69, xterm->allows_margins},
                 {1047, xterm->text->transient},
                 {1049, xterm->text->transient}};
    for (size_t i = 0; i < COUNT_OF(modes); i++) {
        const uint32_t bit = 1U << i;
        if (!sequence_switches(&xterm->sequence, modes[i].mode, xterm->sequence.final))
            continue;
        if (!restores)
            xterm->saved_modes = modes[i].on ? xterm->saved_modes | bit : xterm->saved_modes & ~bit;
        else if (modes[i].on != ((xterm->saved_modes & bit) != 0))
            set_private_mode(terminal, xterm, modes[i].mode, !modes[i].on);
    }
    return restores ? "restore modes" : "save modes";
}

void xterm_reset_modes(Terminal *terminal, Xterm *xterm) {
    xterm->panel_top = xterm->frame_top = 0;
    xterm->top = xterm->left = xterm->right = 0;
    xterm->allows_margins = xterm->reverse_wrap = false;
    xterm->bottom = xterm->text->grid.height;
    xterm->autowrap = terminal->settings.wrap;
    xterm->wrap_pending = xterm->origin = xterm->insert = xterm->new_line_mode = false;
    xterm->charsets = (Charsets){0};
    xterm->saved_on_main = xterm->saved_on_alternate = (SavedCursor){0};
    xterm->decoration = (Decoration){0};
    terminal->wiring.hides_cursor = false;
    xterm->link[0] = '\0';
    xterm->text->pen = xterm->rendition = 0;
}
