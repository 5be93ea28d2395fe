// Reading Tektronix addresses from a stream, with a warning for each damaged one.
#ifndef HARDCOPY_TEK_INPUT_H
#define HARDCOPY_TEK_INPUT_H

#include "engine/terminals/shared/commands.h"
#include "engine/terminals/tektronix/tek_address.h"

// Takes address bytes from `input`, up to the end of one address; gives how many. The address is
// complete if it is no longer `begun`.
static inline size_t tek_read_address(Terminal *terminal, TekAddress *address, Bytes input) {
    // A local copy can stay in registers; the original might alias any byte that is written.
    TekAddress taken = *address;
    size_t used = 0;
    while (used < input.size && is_between(input.data[used], ' ', DEL))
        if (tek_address_take(&taken, input.data[used++]))
            break;
    *address = taken;
    if (!address->begun && address->damaged)
        report_warn(terminal->wiring.report, terminal->command_offset,
                    "damaged address; a line near it may be misplaced");
    return used;
}

// Call this at a change of mode. It warns if the change interrupts an address.
static inline void tek_abandon_address(Terminal *terminal, TekAddress *address) {
    if (address->begun)
        report_warn(terminal->wiring.report, terminal->command_offset,
                    "an address is cut short; a line may be missing");
    tek_address_restart(address);
}

// The first byte of the answer to ESC ENQ.
static inline uint8_t tek_status(bool alpha, bool second_margin) {
    return (uint8_t)('0' | (alpha ? 4 : 0) | (second_margin ? 2 : 0));
}

// Gives `meaning`, or NULL inside an address: a control code there does not end the traced command.
static inline const char *unless_inside(const TekAddress *address, const char *meaning) {
    return address->begun ? NULL : meaning;
}

#endif
