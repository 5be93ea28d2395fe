// The xterm and the two models that are made of it: how they start and end.
#include "engine/terminals/models.h"
#include "engine/terminals/xterm/xterm.h"

static const DotFace face = {.font = &dots_5x8, .width = 6, .height = 12, .top = 2};
static const Device device = {.width_mm = 203.2,
                              .height_mm = 121.92,
                              .columns = 80,
                              .rows = 24,
                              .face = &face,
                              .prefers_system_font = true};

static void begin_session(Terminal *terminal) {
    Xterm *xterm = terminal->state;
    xterm_abandon_string(terminal, xterm);
    xterm_finish_images(terminal, xterm);
    if (xterm->syntax == XTERM_UTF8)
        xterm_end_character(terminal, xterm);
    if (xterm->syntax == XTERM_SIXEL || xterm->syntax == XTERM_REGIS)
        xterm_end_graphics(terminal, xterm);
    if (xterm->syntax == XTERM_PRINTING)
        xterm_end_printing(terminal, xterm);
    if (xterm->syntax == XTERM_TEK)
        display_announce_all(&xterm->plot, LOSS_ALL);
    xterm->syntax = XTERM_GROUND;
    terminal->display = xterm->text;
    terminal->command_size = 0;
    if (xterm->text->transient) {
        xterm->has_left_early = true;
        xterm_use_alternate(terminal, xterm, false);
        const int used = grid_used_rows(&xterm->text->grid);
        screen_move_to(xterm->text, 0, used - 1);
        if (used > 0)
            screen_new_line(xterm->text);
    }
    xterm_reset(terminal, xterm);
}

static void start(Terminal *terminal) {
    Xterm *xterm = terminal->state;
    xterm->text = &terminal->screen;
    xterm->first_colours = terminal->wiring.colours;
    tek_start(&xterm->tek);
    xterm_reset(terminal, xterm);
    if (display_init(&xterm->plot, &tek_device, &terminal->wiring) &&
        display_init(&xterm->picture, &tek_device, &terminal->wiring) &&
        display_init(&xterm->alternate, &device, &terminal->wiring)) {
        xterm->alternate.transient = true;
        xterm_resize(terminal, terminal->settings.columns, terminal->settings.rows, RESIZE_REAL);
    }
    if (terminal->settings.content == CONTENT_TEK)
        xterm_enter_tek_mode(terminal, xterm);
    if (terminal->settings.content == CONTENT_REGIS) {
        xterm->syntax = XTERM_REGIS;
        regis_begin(terminal, &xterm->regis, true);
    }
}

static void start_vt340(Terminal *terminal) {
    ((Xterm *)terminal->state)->is_vt340 = true;
    start(terminal);
}

static void copy_characters(Display *to, const Display *from) {
    to->x = from->x;
    to->y = from->y;
    to->is_laid_out = from->is_laid_out;
    for (int y = 0; y < from->grid.height; y++) {
        Row *row = grid_row(&to->grid, y);
        row_copy(row, grid_row(&from->grid, y), to->grid.width);
        // A cluster's code means something only to its own grid.
        for (int x = 0; from->grid.clusters.used > 0 && x < row->length; x++)
            row->codes[x] = row->codes[x] >= FIRST_CLUSTER ? REPLACEMENT_CHARACTER : row->codes[x];
    }
}

void xterm_copy_text_state(Terminal *to, const Terminal *from) {
    Xterm *copy = to->state;
    const Xterm *xterm = from->state;
    xterm_resize(to, from->screen.grid.width, from->screen.grid.height, RESIZE_REAL);
    if (to->wiring.report->failed)
        return;
    copy_characters(&to->screen, &from->screen);
    copy_characters(&copy->alternate, &xterm->alternate);
    copy->text = to->display = xterm->text->transient ? &copy->alternate : &to->screen;
    copy->has_left_early = xterm->has_left_early;
    copy->top = xterm->top;
    copy->bottom = xterm->bottom;
    copy->named_last_row = xterm->named_last_row;
    copy->autowrap = xterm->autowrap;
    copy->wrap_pending = xterm->wrap_pending;
    copy->origin = xterm->origin;
    copy->insert = xterm->insert;
    copy->new_line_mode = xterm->new_line_mode;
    copy->addressed = xterm->addressed;
    copy->placed = xterm->placed;
    copy->pastes = xterm->pastes;
    copy->editors_top = xterm->editors_top;
    copy->panel_top = xterm->panel_top;
    copy->frame_top = xterm->frame_top;
    copy->lift = xterm->lift;
    copy->charsets = xterm->charsets;
    copy->saved_on_main = xterm->saved_on_main;
    copy->saved_on_alternate = xterm->saved_on_alternate;
    to->settings = from->settings;
    to->stamp_width = from->stamp_width;
}

static Display *shown(Terminal *terminal) {
    Xterm *xterm = terminal->state;
    if (xterm->picture.has_graphics)
        return &xterm->picture;
    const bool plot_stays = terminal->display == &terminal->screen && xterm->plot_is_latest &&
                            xterm->text_digest == display_digest(xterm->text);
    return plot_stays ? &xterm->plot : terminal->display;
}

static void finish(Terminal *terminal) {
    Xterm *xterm = terminal->state;
    if (xterm->string.lines.size > 0) {
        xterm_abandon_string(terminal, xterm);
        terminal->command_size = 0;
    }
    if (xterm->syntax == XTERM_UTF8) {
        xterm_end_character(terminal, xterm);
        terminal->command_size = 0;
    }
    if (xterm->syntax == XTERM_PRINTING)
        xterm_end_printing(terminal, xterm);
    xterm_finish_images(terminal, xterm);
    if (xterm->syntax == XTERM_REGIS && terminal->settings.content == CONTENT_REGIS)
        terminal->command_size = 0;
    if (xterm->syntax == XTERM_SIXEL || xterm->syntax == XTERM_REGIS)
        xterm_end_graphics(terminal, xterm);
    if (xterm->syntax == XTERM_TEK)
        tek_finish(terminal, &xterm->tek);
    else if (terminal->settings.content != CONTENT_SIXEL)
        regis_finish(&xterm->regis);
    if (xterm->picture.has_graphics)
        terminal->display = &xterm->picture;
    // The main screen's lines belong in the transcript even if the capture ends on the alternate
    // screen or a plot.
    if (terminal->display != &terminal->screen)
        display_announce_all(&terminal->screen, LOSS_PART);
    terminal->display = shown(terminal);
}

static void stop(Terminal *terminal) {
    Xterm *xterm = terminal->state;
    buffer_free(&xterm->string.start);
    buffer_free(&xterm->string.lines);
    buffer_free(&xterm->for_printer.bytes);
    buffer_free(&xterm->image_string.arguments);
    buffer_free(&xterm->image_string.data);
    xterm_free_kitty(&xterm->kitty);
    buffer_free(&xterm->passing);
    buffer_free(&xterm->tidied);
    display_free(&xterm->alternate);
    display_free(&xterm->plot);
    display_free(&xterm->picture);
    tek_free(&xterm->tek);
    sixel_free(&xterm->sixel);
    regis_free(&xterm->regis);
}

// The three differ in how they start.
#define XTERM_MODEL                                                                                \
    .device = &device,                                                                             \
    .switches =                                                                                    \
        {[SWITCH_WRAP] = "on",         [SWITCH_AUTOLF] = "off",   [SWITCH_SIZE] = "80x24",         \
         [SWITCH_ALTERNATE] = "auto",  [SWITCH_FOLD] = "auto",    [SWITCH_ICE] = "off",            \
         [SWITCH_OVERSTRIKE] = "auto", [SWITCH_CONTENT] = "auto", [SWITCH_ASPECT] = "auto"},       \
    .eight_bit = true, .ansi = true, .state_size = sizeof(Xterm), .step = xterm_step,              \
    .resize = xterm_resize, .begin_session = begin_session, .shown = shown, .finish = finish,      \
    .stop = stop, .run = xterm_run

const Model xterm_model = {
    .name = "xterm",
    .other_name = "vt100",
    .summary = "ANSI and plain logs in UTF-8, with sixel, ReGIS, Tek and VT52 modes",
    .start = start,
    XTERM_MODEL};

const Model vt340_model = {.name = "vt340",
                           .summary = "DEC VT340: sixel and ReGIS, with 8-bit controls",
                           .start = start_vt340,
                           XTERM_MODEL};

const Model tek4107_model = {.name = "tek4107",
                             .other_name = "tek4105",
                             .summary = "Tektronix 4100 series, with its dialog area",
                             .start = start,
                             XTERM_MODEL};
