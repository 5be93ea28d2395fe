// The Lear Siegler ADM-3A, on its own or behind an RG-512.
#ifndef HARDCOPY_ADM3A_H
#define HARDCOPY_ADM3A_H

#include "engine/terminals/shared/commands.h"

typedef struct {
    bool escape;
} Adm3a;

extern const DotFace adm3a_face;

Step adm3a_step(Terminal *terminal, Adm3a *adm3a, Bytes input);

#endif
