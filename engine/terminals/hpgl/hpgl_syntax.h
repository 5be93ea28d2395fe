// HP-GL as tokens. The model and its detection both read a plot through this.
#ifndef HARDCOPY_HPGL_SYNTAX_H
#define HARDCOPY_HPGL_SYNTAX_H

#include "engine/base/buffer.h"

// For a switch on an instruction's two letters.
#define HPGL(first, second) ((first) << 8 | (second))

#define HPGL2_INSTRUCTIONS                                                                         \
    "AC AD AT BR BZ CF CR DV IR LA LM MC MT NP PC PE PP PW QL RF RT SB SD SV TD TR UL WU"

typedef enum {
    EXPECT_ANY,
    EXPECT_CHARACTER, // after DT and SM
    EXPECT_LABEL,
    EXPECT_SEMICOLON, // after HP-GL/2's PE, whose data is letters
    EXPECT_QUOTE,
    EXPECT_COMMENT, // after CO: text in quotes, or else up to a semicolon
} HpglExpectation;

// The parser's state. A zeroed struct is the start of a plot.
typedef struct {
    HpglExpectation expects;
    int mnemonic;       // the last one read
    uint8_t terminator; // of labels; NUL stands for ETX
} HpglSyntax;

typedef enum {
    HPGL_MNEMONIC,
    HPGL_NUMBER,
    HPGL_CHARACTER, // the argument of DT or SM
    HPGL_TEXT,      // part of a label
    HPGL_END,       // a semicolon, or a label's terminator
    HPGL_FILL,      // separators, and the data of instructions that we skip
    HPGL_DEVICE,    // ESC . and its parameters
    HPGL_PCL,       // any other ESC. Its size is 0, so that pcl_read() can take it.
    HPGL_STRAY,     // a byte that belongs to nothing
} HpglKind;

typedef struct {
    HpglKind kind;
    size_t size; // in bytes; more than were given if the token may continue
    int mnemonic;
    double number;
} HpglToken;

// Reads the token at the start of `bytes`, which must not be empty. `is_last` says that no input
// follows. A complete token updates `syntax`.
HpglToken hpgl_read(HpglSyntax *syntax, Bytes bytes, bool is_last);
// Whether `list`, such as "PA PD PU", has the mnemonic.
bool hpgl_is_among(int mnemonic, const char *list);

// For Model.is_its_job.
bool is_hpgl_job(Bytes head);

#endif
