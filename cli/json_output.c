#include "cli/json_output.h"

#include "engine/base/unicode.h"

json_t *json_of_text(const char *text) {
    json_t *string = text ? json_string(text) : json_null();
    if (string)
        return string;
    Buffer spelled = {0};
    add_printable(&spelled, text);
    string = spelled.failed ? NULL : json_string(buffer_text(&spelled));
    buffer_free(&spelled);
    return string;
}

json_t *json_of_warnings(const Report *report) {
    json_t *warnings = json_array();
    for (size_t i = 0; warnings && i < report->warning_count; i++) {
        const Warning *warning = &report->warnings[i];
        json_t *offset =
            warning->offset == NO_OFFSET ? json_null() : json_integer((json_int_t)warning->offset);
        if (json_array_append_new(warnings, json_pack("{so so sI}", "offset", offset, "message",
                                                      json_of_text(warning->text), "count",
                                                      (json_int_t)warning->count)) != 0) {
            json_decref(warnings);
            return NULL;
        }
    }
    return warnings;
}

static int add_piece(const char *piece, size_t size, void *out) {
    buffer_add(out, piece, size);
    return 0;
}

void add_json_line(Buffer *out, json_t *value) {
    out->failed |= !value || json_dump_callback(value, add_piece, out, 0) != 0;
    buffer_add_byte(out, '\n');
    json_decref(value);
}
