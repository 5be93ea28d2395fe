// What a terminal passes on to its continuous printer.
#ifndef HARDCOPY_ECHO_H
#define HARDCOPY_ECHO_H

#include "engine/terminals/shared/terminal.h"

static inline void print_on(Terminal *terminal, Bytes text, unsigned routes) {
    const Events *events = &terminal->wiring.events;
    if (terminal->repairing)
        routes &= ~(unsigned)PRINT_PORT;
    if (events->printed)
        events->printed(events->listener, text, routes);
}

// Copies what has arrived to the continuous printer, by PRINT_PAPER, PRINT_PORT or both.
static inline void echo_to(Terminal *terminal, Bytes text, unsigned routes) {
    if (!terminal->wiring.events.printed)
        return;
    if (terminal->port_takes_all)
        routes &= ~(unsigned)PRINT_PORT;
    print_on(terminal, text, routes | PRINT_ALWAYS | (terminal->printer_on ? PRINT_ASKED : 0));
}

static inline void echo(Terminal *terminal, Bytes text) {
    echo_to(terminal, text, PRINT_PAPER | PRINT_PORT);
}

static inline void echo_byte(Terminal *terminal) {
    echo(terminal, (Bytes){&terminal->byte, 1});
}

static inline void echo_code(Terminal *terminal, uint32_t code, unsigned routes) {
    uint8_t bytes[4];
    if (terminal->wiring.events.printed)
        echo_to(terminal, (Bytes){bytes, utf8_encode(code, bytes)}, routes);
}

// CR and LF for the continuous printer. The paper moves as the cursor does, and the port gets only
// the byte that came. Each gives back its second argument, for the model to move its cursor by.
static inline bool echo_carriage_return(Terminal *terminal, bool also_feeds) {
    echo_byte(terminal);
    if (also_feeds)
        echo_to(terminal, bytes_of("\n"), PRINT_PAPER);
    return also_feeds;
}

static inline bool echo_line_feed(Terminal *terminal, bool also_returns) {
    if (also_returns)
        echo_to(terminal, bytes_of("\r"), PRINT_PAPER);
    echo_byte(terminal);
    return also_returns;
}

#endif
