// A snapshot is the text on an xterm's screen, with its cursor and the modes that full-screen
// programs change all the time, as a run of words. It has no colours. With it, one xterm can go on
// from where another has got to.
#ifndef HARDCOPY_XTERM_SNAPSHOTS_H
#define HARDCOPY_XTERM_SNAPSHOTS_H

#include "engine/terminals/shared/terminal.h"

// In words. Gives 0 if the terminal is in a state that a snapshot cannot hold.
size_t xterm_snapshot_size(const Terminal *terminal);
void xterm_take_snapshot(const Terminal *terminal, uint32_t *words);
// For these two, the snapshot is of a screen with as many rows as the terminal's.
bool xterm_matches_snapshot(const Terminal *terminal, const uint32_t *words);
void xterm_restore_snapshot(Terminal *terminal, const uint32_t *words);

#endif
