// Saved readback rows, turned back into the RG-512's plane.
#include <string.h>

#include "engine/terminals/adm3a/readback.h"
#include "engine/terminals/models.h"
#include "engine/terminals/shared/commands.h"

typedef enum { BETWEEN_ROWS, IN_ROW, IN_JUNK } Place;

typedef struct {
    Place place;
    ReadbackDecoder decoder;
    uint8_t rows[READBACK_ROWS][READBACK_ROW_BYTES];
    int row_count;
    int empty_lines_before[READBACK_ROWS + 1];
    uint8_t line_end; // CR or LF, whichever came first; only that one counts lines
    bool line_used;
    bool junk_is_row; // the junk starts a line, so it is taken for a damaged row
    int sheets;
} State;

static const Device device = {.width_mm = 210,
                              .height_mm = 160,
                              .plane_width = READBACK_WIDTH,
                              .plane_height = READBACK_HEIGHT};

static void warn_of_row(Terminal *terminal, int row, const char *what) {
    const State *state = terminal->state;
    report_warn(terminal->wiring.report, terminal->command_offset,
                "row %d (half line %d of sheet %d) %s", row + 1, row, state->sheets + 1, what);
}

// Empty lines are taken for missing rows only if that makes the number of rows exactly right.
static bool empty_lines_fill_sheet(const State *state) {
    int lines = state->row_count;
    for (int i = 0; i < state->row_count; i++)
        lines += state->empty_lines_before[i];
    return lines == READBACK_ROWS;
}

static void end_sheet(Terminal *terminal, State *state) {
    Display *display = terminal->display;
    if (state->row_count == 0)
        return;
    if (state->sheets > 0)
        display_announce_all(display, LOSS_ALL);
    display_clear_graphics(display);
    const bool placed = empty_lines_fill_sheet(state);
    int row = 0;
    for (int i = 0; i < state->row_count; i++) {
        for (int gap = 0; placed && gap < state->empty_lines_before[i]; gap++)
            warn_of_row(terminal, row++, "is missing");
        memcpy(readback_half_line(&display->plane, row++, terminal->settings.readback_from_bottom),
               state->rows[i], READBACK_ROW_BYTES);
    }
    if (row < READBACK_ROWS)
        report_warn(
            terminal->wiring.report, terminal->command_offset,
            "sheet %d has %d of its 500 rows: those from row %d (half line %d) are missing, or "
            "earlier ones were lost and the rest are out of place",
            state->sheets + 1, row, row + 1, row);
    display_drew(display);
    display->always_a_page = true;
    memset(state->empty_lines_before, 0, sizeof state->empty_lines_before);
    state->row_count = 0;
    state->sheets++;
}

static const char *end_row(Terminal *terminal, State *state, const char *damage) {
    const int row = state->row_count++;
    if (damage)
        warn_of_row(terminal, row, damage);
    memcpy(state->rows[row], state->decoder.dots, READBACK_ROW_BYTES);
    state->decoder = (ReadbackDecoder){0};
    state->place = BETWEEN_ROWS;
    if (state->row_count == READBACK_ROWS)
        end_sheet(terminal, state);
    return describe(terminal, "half line %d", row);
}

// Ends whatever a line end, a new row or the end of the file interrupts.
static const char *interrupt(Terminal *terminal, State *state, bool at_line_end) {
    if (state->place == IN_ROW)
        return end_row(terminal, state, "has no end; what it holds is drawn");
    if (state->junk_is_row && at_line_end)
        return end_row(terminal, state, "is not a readback row, and is left blank");
    report_warn(terminal->wiring.report, terminal->command_offset,
                "stray bytes between rows are skipped");
    state->place = BETWEEN_ROWS;
    return "skipped";
}

static const char *separator(Terminal *terminal, State *state, uint8_t byte) {
    if (byte == FF)
        end_sheet(terminal, state);
    if (state->line_end == NUL && (byte == CR || byte == LF))
        state->line_end = byte;
    if (byte == state->line_end && byte != NUL) {
        int *empty = &state->empty_lines_before[state->row_count];
        if (!state->line_used && *empty < READBACK_ROWS)
            (*empty)++;
        state->line_used = false;
    }
    return "separator";
}

static Step step(Terminal *terminal, Bytes input) {
    State *state = terminal->state;
    const bool is_count = state->place == IN_ROW && state->decoder.wants_count;
    const uint8_t byte = is_count ? input.data[0] : seven_bits(terminal, input.data[0]);
    const bool line_end = byte == CR || byte == LF || byte == FF;
    if (state->place != BETWEEN_ROWS && (line_end || readback_starts_row(byte)))
        return (Step){0, interrupt(terminal, state, line_end)};
    if (state->place == IN_ROW) {
        if (byte <= ' ' || !readback_decode(&state->decoder, byte))
            return took_byte(NULL);
        return took_byte(
            end_row(terminal, state,
                    state->decoder.bad ? "is damaged; it is drawn up to the damage" : NULL));
    }
    if (state->place == IN_JUNK && byte == ';')
        return took_byte(end_row(terminal, state, "has no start, and is left blank"));
    if (state->place == IN_JUNK)
        return took_byte(NULL);
    if (byte <= ' ' || byte == DEL)
        return took_byte(separator(terminal, state, byte));
    state->place = readback_starts_row(byte) ? IN_ROW : IN_JUNK;
    state->junk_is_row = !state->line_used;
    state->line_used = true;
    return (Step){state->place == IN_ROW ? 1 : 0, NULL};
}

static void finish(Terminal *terminal) {
    State *state = terminal->state;
    if (state->place != BETWEEN_ROWS)
        interrupt(terminal, state, true);
    terminal->command_size = 0;
    end_sheet(terminal, state);
}

const Model rg512_rows_model = {
    .name = "rg512-rows",
    .summary = "readback rows saved from an RG-512",
    .device = &device,
    .switches = {[SWITCH_READBACK_ORIGIN] = "top"},
    .eight_bit = true,
    .has_readback = true,
    .state_size = sizeof(State),
    .step = step,
    .finish = finish,
};
