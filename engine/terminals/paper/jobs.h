// What the printers' languages have in common: commands with data, and code pages.
#ifndef HARDCOPY_JOBS_H
#define HARDCOPY_JOBS_H

#include "engine/terminals/shared/terminal.h"

// Carries out the command that `bytes` start with. If the command is incomplete and more input may
// come, it does nothing, and gives in `used` the least size that the command can have.
typedef Step Interpreter(Terminal *terminal, Bytes bytes, bool is_last);

// The start of a command whose end has not arrived. A zeroed struct holds nothing.
typedef struct {
    Buffer bytes;
    size_t wanted;
} HeldCommand;

// A Model.step that gives the interpreter whole commands, however the input is split.
Step step_whole(Terminal *terminal, HeldCommand *held, Bytes input, Interpreter *interpret);
// At the end of the input, carries out as much of the held command as there is.
void finish_held(Terminal *terminal, HeldCommand *held, Interpreter *interpret);

// Warns that a command, which `name` spells, is not carried out. `what` may be NULL.
const char *skip_command(Terminal *terminal, const char *name, const char *what);

// Unpacks PackBits runs until `size` bytes have been produced, into `into` unless that is NULL.
// Gives the number of packed bytes used, which exceeds `packed.size` if they run out.
size_t unpack_runs(Bytes packed, uint8_t *into, size_t size);

// The characters of bytes 128 to 255, in --encoding or else in iconv's encoding `usual`. The table
// is filled on first use, as most jobs never need it.
typedef struct {
    const char *name;
    uint32_t codes[128];
} CodePage;

uint32_t code_page_character(const Terminal *terminal, CodePage *page, const char *usual,
                             uint8_t byte);

#endif
