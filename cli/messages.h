// What the tools say on standard error.
#ifndef HARDCOPY_MESSAGES_H
#define HARDCOPY_MESSAGES_H

#include "engine/base/report.h"

enum { EXIT_DONE, EXIT_NOT_CONVERTED, EXIT_USAGE };

// One line, written at once so that threads do not mix theirs. Controls in it are spelled out.
void say(const char *format, ...) PRINTF_LIKE(1);
// Says what is wrong with the command line, and gives false.
bool usage_error(const char *format, ...) PRINTF_LIKE(1);
void say_warnings(const char *source, const Report *report);
// "byte N: what (5 times)".
void add_warning(Buffer *out, const Warning *warning);

// Writes to standard output. A closed pipe is no failure; any other is said.
bool print_out(Buffer *text);

#endif
