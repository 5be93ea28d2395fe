// uchardet's guess at an encoding.
#ifndef HARDCOPY_UCHARDET_GUESS_H
#define HARDCOPY_UCHARDET_GUESS_H

#include "engine/capture/wrappers/encodings/converter.h"

// Opens `converter` for the encoding of `sample`, unless that is unknown or Latin-1 will do.
void ask_uchardet(Converter *converter, Bytes sample, Report *report);

#endif
