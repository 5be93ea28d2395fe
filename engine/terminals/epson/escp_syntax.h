// Where each command of ESC/P ends. The model and its detection both read a job through this.
#ifndef HARDCOPY_ESCP_SYNTAX_H
#define HARDCOPY_ESCP_SYNTAX_H

#include "engine/base/buffer.h"

// The state that a command's length depends on. A zeroed struct is a 9-pin printer after a reset.
typedef struct {
    bool has_24_pins;
    bool is_in_graphics_mode; // ESC/P2's, entered by ESC ( G
    bool is_scripted;         // superscript or subscript: downloaded characters are shorter
    uint8_t modes[4];         // 1 + the mode that ESC ? gave to ESC K, L, Y and Z; or 0
} EscpSyntax;

// A bit image, sent as columns.
typedef struct {
    int mode; // as ESC * numbers them
    int pins; // 0 if the command is no bit image
    size_t columns;
} EscpBand;

typedef struct {
    size_t size;    // in bytes; more than were given if the command is incomplete
    uint8_t prefix; // ESC, NEC's FS, or NUL for a character or a control code
    uint8_t code;
    bool is_known;   // some ESC/P printer has this command
    Bytes arguments; // all that follows the code
    Bytes data;      // of an image, or of ESC ( after its length
    EscpBand band;
} EscpCommand;

// Reads the command at the start of `bytes`, which must not be empty.
EscpCommand escp_read(const EscpSyntax *syntax, Bytes bytes);
// Updates the parser's state after a complete command.
void escp_follow(EscpSyntax *syntax, const EscpCommand *command);

// The little-endian number of two bytes.
static inline int escp_word(Bytes bytes, size_t at) {
    return bytes_at(bytes, at) | bytes_at(bytes, at + 1) << 8;
}

// For Model.is_its_job.
bool is_escp9_job(Bytes head);
bool is_escp24_job(Bytes head);

#endif
