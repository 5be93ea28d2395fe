// A terminal at work, and what every model provides.
#ifndef HARDCOPY_TERMINAL_H
#define HARDCOPY_TERMINAL_H

#include "engine/display/display.h"
#include "engine/terminals/settings.h"

typedef struct Terminal Terminal;

// What a model did with the bytes in front of it.
typedef struct {
    size_t used;         // 0 asks to see the same bytes again, after a change of state
    const char *meaning; // for the trace; NULL while the command is incomplete
} Step;

typedef struct {
    const char *name;
    const char *summary;
    const Device *device;
    SwitchValues switches; // the defaults of those that it has
    bool eight_bit;
    bool has_readback;
    size_t state_size;
    // Optional: whether it can take this size. Any, when NULL.
    bool (*has_size)(int columns, int rows);
    void (*start)(Terminal *terminal); // optional
    Step (*step)(Terminal *terminal, Bytes input);
    void (*resize)(Terminal *terminal, int columns, int rows); // optional
    void (*finish)(Terminal *terminal);                        // optional; at the end of the input
    void (*stop)(Terminal *terminal);                          // optional; frees what start made
} Model;

// Acts on terminal->arguments, and gives the command's meaning.
typedef const char *Command(Terminal *terminal);

enum { MOST_ARGUMENTS = 64, MOST_COMMAND_BYTES = 40 };

struct Terminal {
    const Model *model;
    Settings settings;
    Wiring wiring;
    Display screen;
    Display *display; // the one on show
    void *state;      // the model's own, zeroed at the start
    bool printer_on;
    bool port_takes_all; // the model feeds the printer port itself

    uint64_t offset;         // of the next byte
    uint64_t command_offset; // of the command in hand
    uint8_t command[MOST_COMMAND_BYTES];
    size_t command_size;
    uint8_t byte; // the first that the model is looking at

    uint8_t arguments[MOST_ARGUMENTS];
    size_t arguments_taken, arguments_wanted;
    Command *awaiting;
    char description[96];
};

// Gives NULL after recording the reason. `first_offset` is that of the first byte to come.
Terminal *terminal_open(const Model *model, const Settings *settings, const Wiring *wiring,
                        uint64_t first_offset);
// Stops early once the report has failed.
void terminal_feed(Terminal *terminal, Bytes input);
void terminal_resize(Terminal *terminal, int columns, int rows);
void terminal_finish(Terminal *terminal);
void terminal_close(Terminal *terminal);

#endif
