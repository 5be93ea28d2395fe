// What the user says of a capture. Each of these wins over the file, and over our guess.
#ifndef HARDCOPY_CAPTURE_OPTIONS_H
#define HARDCOPY_CAPTURE_OPTIONS_H

#include "engine/terminals/shared/terminal.h"

typedef enum { NEWLINE_AUTO, NEWLINE_KEEP, NEWLINE_CRLF, NEWLINE_CR } NewlineMode;
typedef enum { PARITY_AUTO, PARITY_STRIP, PARITY_KEEP } ParityMode;
typedef enum { STAMPS_KEEP, STAMPS_STRIP, STAMPS_TEXT } StampMode;
typedef enum {
    WRAPPER_AUTO,
    WRAPPER_NONE,
    WRAPPER_DOCKER_JSON,
    WRAPPER_DOCKER_STREAM,
    WRAPPER_CRI,
    WRAPPER_GITLAB,
    WRAPPER_COUNT,
} WrapperChoice;

typedef struct {
    const Model *model; // NULL to detect it
    SwitchValues switches;
    NewlineMode newline;
    ParityMode parity;
    StampMode stamps;
    WrapperChoice wrapper; // of a container or CI
    bool unescapes;
    const char *encoding; // NULL to detect it
    int baud;             // for a capture without times; 0 for the usual
    bool timed;
    Bytes timing; // the contents of a timing file
    Limits limits;
    bool times_pictures; // for an animation: sixel pictures alone follow each other, whatever their
                         // size
    bool drops_passages; // the format is not text, so a rehearsal need keep none
} CaptureOptions;

#endif
