#include "cli/trace.h"

#include <inttypes.h>
#include <string.h>

#include "cli/json_output.h"
#include "cli/messages.h"
#include "engine/base/unicode.h"
#include "engine/terminals/shared/commands.h"

enum { OUTPUT_CHUNK = 1 << 16 };

static void add_entry(Tracer *tracer, uint64_t offset, Buffer *bytes, const char *meaning) {
    if (tracer->json)
        add_trace_json(&tracer->out, offset, buffer_text(bytes), meaning);
    else
        buffer_printf(&tracer->out, "%-8" PRIu64 " %-24s %s\n", offset, buffer_text(bytes),
                      meaning);
    tracer->out.failed |= bytes->failed;
    buffer_free(bytes);
    if (tracer->out.size >= OUTPUT_CHUNK && !tracer->failed)
        tracer->failed = !print_out(&tracer->out);
}

static void end_text(Tracer *tracer) {
    if (tracer->text.size == 0)
        return;
    Buffer quoted = {0};
    const bool cut = tracer->text.size >= MOST_COMMAND_BYTES;
    buffer_add_byte(&quoted, '"');
    add_printable(&quoted, buffer_text(&tracer->text));
    buffer_add_text(&quoted, cut ? "\"..." : "\"");
    add_entry(tracer, tracer->text_offset, &quoted, MEANING_TEXT);
    tracer->text.size = 0;
}

void trace_command(void *context, uint64_t offset, Bytes command, const char *meaning) {
    Tracer *tracer = context;
    if (strcmp(meaning, MEANING_TEXT) == 0) {
        if (tracer->text.size == 0)
            tracer->text_offset = offset;
        buffer_add(&tracer->text, command.data,
                   min_size(command.size, MOST_COMMAND_BYTES - tracer->text.size));
        return;
    }
    end_text(tracer);
    Buffer spelled = {0};
    spell_bytes(&spelled, command);
    if (command.size == MOST_COMMAND_BYTES)
        buffer_add_text(&spelled, " ...");
    add_entry(tracer, offset, &spelled, meaning);
}

bool trace_finish(Tracer *tracer) {
    end_text(tracer);
    const bool written = !tracer->failed && print_out(&tracer->out);
    buffer_free(&tracer->out);
    buffer_free(&tracer->text);
    return written;
}
