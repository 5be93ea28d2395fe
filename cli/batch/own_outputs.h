// Where captures are converted in place, the outputs of an earlier run lie among them.
#ifndef HARDCOPY_OWN_OUTPUTS_H
#define HARDCOPY_OWN_OUTPUTS_H

#include "cli/batch/plan.h"

// Marks a file that is being written as ours, where the file system can.
void mark_as_output(int descriptor);

// Takes out of the plan the files that an earlier run made of other inputs. Gives false when memory
// runs out.
bool drop_own_outputs(Plan *plan, const Options *options);

#endif
