#include "cli/json_output.h"

#include <jansson.h>

#include "engine/base/unicode.h"

// null for NULL. Bytes that are not UTF-8 are spelled \xNN.
static json_t *json_of_text(const char *text) {
    json_t *string = text ? json_string(text) : json_null();
    if (string)
        return string;
    Buffer spelled = {0};
    add_printable(&spelled, text);
    string = spelled.failed ? NULL : json_string(buffer_text(&spelled));
    buffer_free(&spelled);
    return string;
}

static json_t *json_of_warnings(const Report *report) {
    json_t *warnings = json_array();
    for (size_t i = 0; warnings && report && i < report->warning_count; i++) {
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

static json_t *json_of_error(const Report *report) {
    return json_of_text(report && report->failed ? report->error : NULL);
}

static json_t *json_of_verdicts(const Verdicts *verdicts) {
    json_t *list = json_array();
    for (Topic topic = 0; topic < TOPIC_COUNT; topic++) {
        for (size_t i = 0; list && i < verdicts->counts[topic]; i++) {
            const Verdict *verdict = &verdicts->on[topic][i];
            if (json_array_append_new(list,
                                      json_pack("{ss sI so so ss}", "topic", topic_name(topic),
                                                "offset", (json_int_t)verdict->offset, "value",
                                                json_of_text(verdict->value), "reason",
                                                json_of_text(verdict->reason), "option",
                                                topic_option(topic))) != 0) {
                json_decref(list);
                list = NULL;
            }
        }
    }
    return list;
}

// The topic's last value, or null.
static json_t *json_of_topic(const Verdicts *verdicts, Topic topic) {
    const size_t count = verdicts->counts[topic];
    return json_of_text(count > 0 ? verdicts->on[topic][count - 1].value : NULL);
}

static int add_piece(const char *piece, size_t size, void *out) {
    buffer_add(out, piece, size);
    return 0;
}

// Adds `value` as one line, and releases it.
static void add_json_line(Buffer *out, json_t *value) {
    out->failed |= !value || json_dump_callback(value, add_piece, out, 0) != 0;
    buffer_add_byte(out, '\n');
    json_decref(value);
}

void add_report_json(Buffer *out, const ReportEntry *entry) {
    const Report *report = entry->report;
    json_t *names = json_array();
    for (size_t i = 0; i < entry->output_count; i++)
        out->failed |= json_array_append_new(names, json_of_text(entry->outputs[i])) != 0;
    add_json_line(out, json_pack("{so ss so sI so so so}", "input", json_of_text(entry->input),
                                 "status", entry->status, "terminal", json_of_text(entry->terminal),
                                 "pages", (json_int_t)entry->pages, "outputs", names, "warnings",
                                 json_of_warnings(report), "error", json_of_error(report)));
}

void add_inspection_json(Buffer *out, const char *input, const char *container,
                         const Capture *capture, uint64_t pages, const Report *report) {
    const Detection *detection = &capture->reading.detection;
    const Verdicts *verdicts = &capture->reading.verdicts;
    add_json_line(out,
                  json_pack("{so ss ss so so so ss sI sI so so so so so so}", "input",
                            json_of_text(input), "container", container, "parity",
                            parity_name(capture->parity), "terminal",
                            json_of_text(detection->model ? detection->model->name : NULL),
                            "reason", json_of_text(detection->reason), "alternative",
                            json_of_text(detection->rival ? detection->rival->name : NULL),
                            "newline", capture->reading.settings.lf_returns ? "crlf" : "keep",
                            "bytes", (json_int_t)capture->size, "pages", (json_int_t)pages,
                            "warnings", json_of_warnings(report), "error", json_of_error(report),
                            "size", json_of_topic(verdicts, TOPIC_SIZE), "encoding",
                            json_of_topic(verdicts, TOPIC_ENCODING), "duration",
                            detection->model ? json_real(capture_duration(capture)) : json_null(),
                            "guesses", json_of_verdicts(verdicts)));
}

void add_trace_json(Buffer *out, uint64_t offset, const char *bytes, const char *meaning) {
    add_json_line(out, json_pack("{sI so ss}", "offset", (json_int_t)offset, "bytes",
                                 json_of_text(bytes), "meaning", meaning));
}

// jansson seeds its hash on first use, and threads would race to do it.
void prepare_json_for_threads(void) {
    json_object_seed(0);
}
