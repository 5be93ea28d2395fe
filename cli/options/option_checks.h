#ifndef HARDCOPY_OPTION_CHECKS_H
#define HARDCOPY_OPTION_CHECKS_H

#include "cli/options/options.h"

// Settles what options leave to each other, such as the format. Gives false after saying which
// of them do not go together.
bool complete_options(Options *options);

#endif
