#include "engine/terminals/shared/terminal.h"

#include <stdlib.h>
#include <string.h>

#include "engine/base/ascii.h"
#include "engine/display/cells/screen.h"

Terminal *terminal_open(const Model *model, const Settings *settings, const Wiring *wiring,
                        uint64_t first_offset) {
    Terminal *terminal = malloc(sizeof *terminal);
    if (!report_allocated(wiring->report, terminal != NULL))
        return NULL;
    *terminal = (Terminal){.model = model,
                           .settings = *settings,
                           .wiring = *wiring,
                           .display = &terminal->screen,
                           .state = calloc(1, model->state_size),
                           .offset = first_offset,
                           .command_offset = first_offset};
    terminal->wiring.is_for_reading = model->ansi;
    if (report_allocated(wiring->report, terminal->state != NULL) &&
        display_init(&terminal->screen, model->device, &terminal->wiring)) {
        if (settings->columns > 0)
            screen_resize(&terminal->screen, settings->columns, settings->rows);
        if (model->start && !wiring->report->failed)
            model->start(terminal);
        if (wiring->events.began && !wiring->report->failed)
            wiring->events.began(wiring->events.listener, model->name, model->device);
    }
    if (!wiring->report->failed)
        return terminal;
    terminal_close(terminal);
    return NULL;
}

static void remember(Terminal *terminal, const uint8_t *bytes, size_t size) {
    size = min_size(size, MOST_COMMAND_BYTES - terminal->command_size);
    for (size_t i = 0; i < size; i++)
        terminal->command[terminal->command_size++] = bytes[i];
}

static void end_command(Terminal *terminal, const char *meaning) {
    Wiring *wiring = &terminal->wiring;
    if (wiring->events.traced && terminal->command_size > 0)
        wiring->events.traced(wiring->events.listener, terminal->command_offset,
                              (Bytes){terminal->command, terminal->command_size}, meaning);
    terminal->command_offset = terminal->offset;
    terminal->command_size = 0;
    terminal->doubt = DOUBT_NONE;
    terminal_may_go_on(terminal);
}

void terminal_feed(Terminal *terminal, Bytes input) {
    const Report *report = terminal->wiring.report;
    while (input.size > 0 && !report->failed) {
        if (terminal->model->run && terminal->command_size == 0 &&
            !terminal->wiring.events.traced) {
            terminal->model->run(terminal, &input);
            if (input.size == 0 || report->failed)
                break;
        }
        terminal->byte = input.data[0];
        const Step step = terminal->model->step(terminal, input);
        terminal->offset += step.used;
        if (!step.meaning || terminal->wiring.events.traced)
            remember(terminal, input.data, step.used);
        if (step.meaning)
            end_command(terminal, step.meaning);
        input.data += step.used;
        input.size -= step.used;
    }
}

void terminal_ignores_eighth_bit(Terminal *terminal, uint64_t offset) {
    if (!terminal->said_eighth_bit)
        report_warn(terminal->wiring.report, offset,
                    "the %s ignores the eighth bit, which is set here; for UTF-8 or Latin-1 text "
                    "use -t xterm",
                    terminal->model->name);
    terminal->said_eighth_bit = true;
}

void terminal_resize(Terminal *terminal, int columns, int rows, Resize kind) {
    if (terminal->model->resize && !terminal->host_set_size) {
        terminal->model->resize(terminal, columns, rows, kind);
        if (terminal->command_size == 0)
            end_command(terminal, "");
    }
}

void terminal_adopt(Terminal *terminal, const Settings *settings) {
    terminal->settings.lf_returns = settings->lf_returns;
    terminal->settings.overstrikes = settings->overstrikes;
    terminal->settings.edge = settings->edge;
    const Grid *grid = &terminal->screen.grid;
    if (settings->columns != grid->width || settings->rows != grid->height)
        terminal_resize(terminal, settings->columns, settings->rows, RESIZE_GUESSED);
}

void terminal_supply_line_feed(Terminal *terminal) {
    if (terminal->command_size > 0)
        return;
    terminal->repairing = true;
    terminal->byte = LF;
    terminal->model->step(terminal, (Bytes){&terminal->byte, 1});
    terminal->repairing = false;
}

void terminal_begin_session(Terminal *terminal, bool clears) {
    terminal->host_set_size = false;
    if (terminal->model->begin_session)
        terminal->model->begin_session(terminal);
    const Events *events = &terminal->wiring.events;
    if (events->multiplexed)
        events->multiplexed(events->listener, terminal->display, false);
    Display *display = terminal->display;
    if (display->grid.height == 0)
        return;
    if (display->x > 0)
        screen_new_line(display);
    if (clears) {
        screen_scroll_up(display, 0, display->grid.height, grid_used_rows(&display->grid));
        screen_move_to(display, 0, 0);
    }
}

void terminal_pause(Terminal *terminal, int reach) {
    const Events *events = &terminal->wiring.events;
    Display *display = terminal->display;
    if (events->paused)
        events->paused(events->listener, display, max_int(0, display->y - reach));
}

void terminal_finish(Terminal *terminal, LossKind kind) {
    Report *report = terminal->wiring.report;
    if (terminal->model->finish && !report->failed)
        terminal->model->finish(terminal);
    if (report->failed)
        return;
    if (terminal->command_size > 0) {
        report_warn(report, terminal->command_offset,
                    "the capture ends inside the command that starts here; it may be cut short");
        end_command(terminal, "incomplete");
    }
    display_announce_all(terminal->display, kind);
}

void terminal_close(Terminal *terminal) {
    if (!terminal)
        return;
    if (terminal->state && terminal->model->stop)
        terminal->model->stop(terminal);
    display_free(&terminal->screen);
    decorations_free(&terminal->wiring.decorations);
    free(terminal->state);
    free(terminal);
}
