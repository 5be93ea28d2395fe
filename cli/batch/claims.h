// The name of each input's output under -d.
#ifndef HARDCOPY_CLAIMS_H
#define HARDCOPY_CLAIMS_H

#include "cli/batch/plan.h"

// Gives each input without a problem its output, or else a problem, and fills plan->by_output.
// Gives false when memory runs out.
bool name_outputs(Plan *plan, const Options *options);

#endif
