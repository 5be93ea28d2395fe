#include "engine/terminals/terminal.h"

#include <stdlib.h>
#include <string.h>

#include "engine/display/screen.h"

// Each byte of input raises LIMIT_FILL by this much, so that length alone never passes it.
enum { WORK_PER_BYTE = 512 };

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
    if (report_allocated(wiring->report, terminal->state != NULL) &&
        display_init(&terminal->screen, model->device, &terminal->wiring)) {
        if (settings->columns > 0)
            screen_resize(&terminal->screen, settings->columns, settings->rows);
        if (model->start && !wiring->report->failed)
            model->start(terminal);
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
    const uint64_t earned = terminal->offset * WORK_PER_BYTE;
    if (wiring->work > earned)
        limits_allow(wiring->limits, LIMIT_FILL, wiring->work - earned, wiring->report);
}

void terminal_feed(Terminal *terminal, Bytes input) {
    const Report *report = terminal->wiring.report;
    while (input.size > 0 && !report->failed) {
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

void terminal_resize(Terminal *terminal, int columns, int rows) {
    if (terminal->model->resize) {
        terminal->model->resize(terminal, columns, rows);
        if (terminal->command_size == 0)
            end_command(terminal, "");
    }
}

void terminal_finish(Terminal *terminal) {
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
    display_announce_all(terminal->display, LOSS_END);
}

void terminal_close(Terminal *terminal) {
    if (!terminal)
        return;
    if (terminal->state && terminal->model->stop)
        terminal->model->stop(terminal);
    display_free(&terminal->screen);
    free(terminal->state);
    free(terminal);
}
