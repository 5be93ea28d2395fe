// A terminal at work, and what every model provides.
#ifndef HARDCOPY_TERMINAL_H
#define HARDCOPY_TERMINAL_H

#include "engine/display/display.h"
#include "engine/terminals/shared/settings.h"

typedef struct Terminal Terminal;

// What a model did with the bytes in front of it.
typedef struct {
    size_t used;         // 0 asks to see the same bytes again, after a change of state
    const char *meaning; // for the trace; NULL while the command is incomplete
} Step;

// Whether the window changed its size, or only our guess of it did.
typedef enum { RESIZE_REAL, RESIZE_GUESSED } Resize;

typedef struct {
    const char *name;
    const char *other_name;          // optional
    const char *entry;               // of terminfo, if it is made from one
    const struct Language *language; // of that entry; NULL if memory ran out
    const char *summary;
    const Device *device;
    SwitchValues switches; // the defaults of those that it has
    bool eight_bit;
    bool ansi; // it takes logs made today, whose size and nature are worked out as they go
    bool has_readback;
    size_t state_size;
    // Optional: whether it can take this size. Any, when NULL.
    bool (*has_size)(int columns, int rows);
    // Only for a printer's language, whose bytes reach it unchanged: whether a job that starts with
    // `head`, of up to 64 kB, is in it.
    bool (*is_its_job)(Bytes head);
    void (*start)(Terminal *terminal); // optional
    Step (*step)(Terminal *terminal, Bytes input);
    // Optional: does what `step` would with the commonest commands, many at a call. It takes them
    // from `input`, and moves the terminal's offsets on. It is not used for a trace.
    void (*run)(Terminal *terminal, Bytes *input);
    void (*resize)(Terminal *terminal, int columns, int rows, Resize kind); // optional
    void (*begin_session)(Terminal *terminal); // optional; undoes what a killed program left
    // Optional; the display on show, if not always terminal->display.
    Display *(*shown)(Terminal *terminal);
    void (*finish)(Terminal *terminal); // optional; at the end of the input
    void (*stop)(Terminal *terminal);   // optional; frees what start made
} Model;

// Acts on terminal->arguments, and gives the command's meaning.
typedef const char *Command(Terminal *terminal);

// How much a command speaks against the model: slightly if line noise could explain it, and
// strongly if it is another terminal's. The values are summed.
typedef enum { DOUBT_NONE, DOUBT_SLIGHT, DOUBT_STRONG } Doubt;

enum { MOST_ARGUMENTS = 64, MOST_COMMAND_BYTES = 40 };

struct Terminal {
    const Model *model;
    Settings settings;
    Wiring wiring;
    Display screen;
    Display *display; // the one on show
    void *state;      // the model's own, zeroed at the start
    bool printer_on;
    bool host_set_wrap, host_set_size; // by a command in the capture, which overrides the setting
    bool said_eighth_bit, said_overwriting;
    bool port_takes_all; // the model feeds the printer port itself
    bool repairing;      // we supplied the byte in hand, so the printer port does not get it
    int stamp_width;     // of the logger's time stamp on this line, which is the left margin

    uint64_t offset;         // of the next byte
    uint64_t command_offset; // of the command in hand
    uint8_t command[MOST_COMMAND_BYTES];
    size_t command_size;
    uint8_t byte; // the first that the model is looking at
    Doubt doubt;  // that the model has of the command in hand, for whoever traces it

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
// Warns, once, that the input has a byte with the eighth bit set, which this model ignores.
void terminal_ignores_eighth_bit(Terminal *terminal, uint64_t offset);
void terminal_resize(Terminal *terminal, int columns, int rows, Resize kind);
// Takes over what has been worked out about the line ends, the edge and the size.
void terminal_adopt(Terminal *terminal, const Settings *settings);
// Gives the model an LF that the capture lacks, after a CR that ended its line.
void terminal_supply_line_feed(Terminal *terminal);
// With `clears`, what the last session left is scrolled away.
void terminal_begin_session(Terminal *terminal, bool clears);
// The input has paused. Redraws have been seen to go back `reach` rows.
void terminal_pause(Terminal *terminal, int reach);
// `kind` is LOSS_END, or LOSS_ALL if another terminal goes on.
void terminal_finish(Terminal *terminal, LossKind kind);
void terminal_close(Terminal *terminal);

// For a command that can run long by itself. Gives false once it has passed LIMIT_FILL, or failed.
static inline bool terminal_may_go_on(Terminal *terminal) {
    // Each byte of input raises the limit by this much, so that length alone never passes it.
    enum { WORK_PER_BYTE = 512 };
    const Wiring *wiring = &terminal->wiring;
    const uint64_t earned = terminal->offset * WORK_PER_BYTE;
    if (wiring->meter.work > earned)
        limits_allow(wiring->limits, LIMIT_FILL, wiring->meter.work - earned, wiring->report);
    return !wiring->report->failed;
}

// What a viewer sees now.
static inline Display *terminal_shown(Terminal *terminal) {
    return terminal->model->shown ? terminal->model->shown(terminal) : terminal->display;
}

#endif
