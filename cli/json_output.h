// The JSON that both tools write.
#ifndef HARDCOPY_JSON_OUTPUT_H
#define HARDCOPY_JSON_OUTPUT_H

#include <jansson.h>

#include "engine/base/report.h"

// null for NULL. Bytes that are not UTF-8 are spelled \xNN.
json_t *json_of_text(const char *text);
// An array of {"offset", "message", "count"}.
json_t *json_of_warnings(const Report *report);
// Adds `value` as one line, and releases it.
void add_json_line(Buffer *out, json_t *value);

#endif
