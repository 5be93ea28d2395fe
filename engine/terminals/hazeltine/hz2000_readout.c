#include "engine/terminals/hazeltine/hz2000_readout.h"

#include "engine/terminals/shared/commands.h"

// Cells are numbered row by row, from 0 at home.
static uint32_t code_at(const Grid *grid, int cell) {
    return row_code(grid_row(grid, cell / grid->width), cell % grid->width);
}

static Style style_at(const Grid *grid, int cell) {
    return row_style(grid_row(grid, cell / grid->width), cell % grid->width);
}

static int next_line(const Grid *grid, int cell) {
    return (cell / grid->width + 1) * grid->width;
}

uint8_t hz2000_byte_of(uint32_t code) {
    return code == TRANSMIT_SYMBOL ? '`' : (uint8_t)code;
}

// The byte that the memory holds for a cell.
static uint8_t byte_at(const Grid *grid, int cell) {
    const uint8_t control = style_control(style_at(grid, cell));
    return control != NUL ? control : hz2000_byte_of(code_at(grid, cell));
}

// Gives the first cell to send: the start of the line after the last run of `symbols` transmit
// symbols before `end`, or home if there is none.
static int message_start(const Grid *grid, int end, int symbols) {
    int found = 0;
    for (int cell = end - 1; cell >= 0; cell--) {
        found = code_at(grid, cell) == TRANSMIT_SYMBOL ? found + 1 : 0;
        if (found == symbols)
            return next_line(grid, cell + symbols - 1);
    }
    return 0;
}

// Writes the transmit symbols at the cursor, and moves the cursor to the next line.
static void end_message(Terminal *terminal, int symbols) {
    Display *display = terminal->display;
    // From the last cell, a second symbol would wrap to home. The screen then rolls up and that row
    // is lost, so only one is written.
    const bool in_last_cell =
        display->x == screen_last_column(display) && display->y == screen_last_row(display);
    if (symbols == 2 && !in_last_cell)
        screen_type_code(display, TRANSMIT_SYMBOL, true);
    screen_put(display, TRANSMIT_SYMBOL, 1);
    screen_new_line(display);
}

static int cursor_cell(Terminal *terminal) {
    const Display *display = terminal->display;
    const int cell = display->y * display->grid.width + display->x;
    // The grid charges LIMIT_FILL for writes only, so reading is charged here.
    charge_cells(display->grid.meter, 4 * cell);
    return cell;
}

const char *hz2000_transmit(Terminal *terminal) {
    const Hazeltine *state = terminal->state;
    const Grid *grid = &terminal->display->grid;
    const int end = cursor_cell(terminal);
    for (int cell = message_start(grid, end, 1); cell < end;) {
        const uint8_t byte = byte_at(grid, cell);
        const Style style = style_at(grid, cell);
        if (style & STYLE_FOREGROUND || (style == 0 && state->cleared)) {
            send_reply(terminal, (Bytes){&byte, 1});
            if (terminal->printer_on)
                print_on(terminal, byte == CR ? bytes_of("\r\n") : (Bytes){&byte, 1},
                         PRINT_PAPER | PRINT_PORT | PRINT_ASKED);
        }
        cell = byte == CR ? next_line(grid, cell) : cell + 1;
    }
    send_reply(terminal, bytes_of(terminal->settings.trailer));
    end_message(terminal, 1);
    return "transmit";
}

// Copies the message to the top of `paper`, and to `port` as the printer gets it.
static void read_for_printer(const Grid *grid, int end, Grid *paper, Buffer *port) {
    const int start = message_start(grid, end, 2);
    for (int cell = start; cell < end;) {
        const bool ends_line = code_at(grid, cell) == TRANSMIT_SYMBOL || byte_at(grid, cell) == CR;
        if (!ends_line) {
            row_put(grid_row(paper, (cell - start) / grid->width), cell % grid->width,
                    code_at(grid, cell), 1, style_at(grid, cell));
            buffer_add_byte(port, byte_at(grid, cell));
        }
        cell = ends_line ? next_line(grid, cell) : cell + 1;

        if (cell % grid->width == 0 && cell <= end)
            buffer_add_text(port, "\r\n");
    }
    buffer_add_text(port, "\r\n");
}

const char *hz2000_print(Terminal *terminal) {
    const Events *events = &terminal->wiring.events;
    const int end = cursor_cell(terminal);
    Display paper = {0};
    Buffer port = {0};
    if (events->copy_requested &&
        display_init(&paper, terminal->display->device, &terminal->wiring)) {
        read_for_printer(&terminal->display->grid, end, &paper.grid, &port);
        if (report_allocated(terminal->wiring.report, !port.failed))
            events->copy_requested(events->listener, &(Request){COPY_ALPHA, terminal->display,
                                                                &paper, buffer_bytes(&port)});
    }
    display_free(&paper);
    buffer_free(&port);
    end_message(terminal, 2);
    return "print";
}
