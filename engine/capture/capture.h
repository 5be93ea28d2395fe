// A file as the bytes that reached the terminal, and what can be told of that terminal.
#ifndef HARDCOPY_CAPTURE_H
#define HARDCOPY_CAPTURE_H

#include "engine/capture/reading/detect.h"
#include "engine/capture/stream.h"
#include "engine/capture/wrappers/parity.h"

typedef enum { NEWLINE_AUTO, NEWLINE_KEEP, NEWLINE_CRLF } NewlineMode;
typedef enum { PARITY_AUTO, PARITY_STRIP, PARITY_KEEP } ParityMode;

typedef struct {
    const Model *model; // NULL to detect it
    SwitchValues switches;
    NewlineMode newline;
    ParityMode parity;
    Limits limits;
} CaptureOptions;

enum { MOST_WRAPPERS = 8 };

typedef struct {
    const char *wrappers[MOST_WRAPPERS]; // outermost first
    size_t wrapper_count;
    Parity parity;
    Detection detection;
    Settings settings;
    Session session;
    uint64_t size; // of the unwrapped bytes replayed so far

    Stream *stream;
    Buffer stripped;
    size_t next_resize;
} Capture;

// Reads as much of the start as it takes to know the capture. Call capture_close() in any case.
// The capture must not move while it is open.
bool capture_open(Capture *capture, Source source, const CaptureOptions *options, Report *report);
// Plays all of it through its terminal.
bool capture_replay(Capture *capture, const Events *events);
// What was found out stays readable.
void capture_close(Capture *capture);

#endif
