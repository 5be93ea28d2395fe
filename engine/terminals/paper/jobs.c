#include "engine/terminals/paper/jobs.h"

#include <iconv.h>
#include <string.h>

#include "engine/base/numbers.h"
#include "engine/base/unicode.h"

enum { LONGEST_RUN = 129 };

// Interprets held bytes. The terminal's offset has already moved past `counted` of them, so it is
// set back during the call, to give warnings the right offset.
static Step interpret_held(Terminal *terminal, Bytes bytes, size_t counted, bool is_last,
                           Interpreter *interpret) {
    terminal->offset -= counted;
    if (terminal->command_offset > terminal->offset)
        terminal->command_offset = terminal->offset;
    const Step step = interpret(terminal, bytes, is_last);
    terminal->offset += counted;
    return step;
}

// The held bytes at least double at each try, so a long command is measured only a few times.
static Step go_on(Terminal *terminal, HeldCommand *held, Bytes input, Interpreter *interpret) {
    const size_t before = held->bytes.size;
    input = bytes_before(input, held->wanted + before);
    buffer_add(&held->bytes, input.data, input.size);
    if (!report_allocated(terminal->wiring.report, !held->bytes.failed) ||
        held->bytes.size < held->wanted)
        return (Step){input.size, NULL};
    const Step step =
        interpret_held(terminal, buffer_bytes(&held->bytes), before, false, interpret);
    held->wanted = step.used;
    if (step.used > held->bytes.size)
        return (Step){input.size, NULL};
    // Bytes that the command only looked ahead at stay held, for the next command.
    held->wanted = 0;
    held->bytes.size = before - min_size(step.used, before);
    memmove(held->bytes.data, held->bytes.data + before - held->bytes.size, held->bytes.size);
    return (Step){step.used - min_size(step.used, before), step.meaning};
}

Step step_whole(Terminal *terminal, HeldCommand *held, Bytes input, Interpreter *interpret) {
    if (held->bytes.size > 0)
        return go_on(terminal, held, input, interpret);
    const Step step = interpret(terminal, input, false);
    if (step.used <= input.size)
        return step;
    held->wanted = step.used;
    buffer_add(&held->bytes, input.data, input.size);
    report_allocated(terminal->wiring.report, !held->bytes.failed);
    return (Step){input.size, NULL};
}

void finish_held(Terminal *terminal, HeldCommand *held, Interpreter *interpret) {
    for (Bytes rest = buffer_bytes(&held->bytes);
         rest.size > 0 && !terminal->wiring.report->failed;) {
        const Step step = interpret_held(terminal, rest, rest.size, true, interpret);
        const bool is_whole = step.used <= rest.size && step.meaning;
        terminal->command_size = is_whole ? 0 : max_size(1, terminal->command_size);
        if (is_whole)
            terminal->command_offset = terminal->offset - rest.size + step.used;
        rest = bytes_after(rest, step.used);
    }
    held->bytes.size = 0;
}

const char *skip_command(Terminal *terminal, const char *name, const char *what) {
    if (what)
        report_warn(terminal->wiring.report, terminal->command_offset, "%s is skipped: %s", name,
                    what);
    else
        report_warn(terminal->wiring.report, terminal->command_offset,
                    "%s is skipped: the %s model does not carry it out", name,
                    terminal->model->name);
    return "skipped";
}

size_t unpack_runs(Bytes packed, uint8_t *into, size_t size) {
    size_t at = 0;
    for (size_t made = 0; made < size;) {
        if (at >= packed.size)
            return at + 1 + (size - made) / LONGEST_RUN;
        const uint8_t counter = packed.data[at++];
        const bool repeats = counter >= 128;
        const size_t length = repeats ? 257U - counter : counter + 1U;
        for (size_t i = 0; into && i < min_size(length, size - made); i++)
            into[made + i] = bytes_at(packed, repeats ? at : at + i);
        at += repeats ? 1 : length;
        made += length;
    }
    return at;
}

static uint32_t convert_byte(iconv_t converter, uint8_t byte) {
    uint8_t text[16];
    char *from = (char *)&byte;
    char *to = (char *)text;
    size_t from_left = 1;
    size_t to_left = sizeof text;
    uint32_t code = 0;
    if (iconv(converter, &from, &from_left, &to, &to_left) != (size_t)-1)
        iconv(converter, NULL, NULL, &to, &to_left);
    return utf8_decode((Bytes){text, sizeof text - to_left}, &code) > 0 && code >= 0xA0
               ? code
               : REPLACEMENT_CHARACTER;
}

uint32_t code_page_character(const Terminal *terminal, CodePage *page, const char *usual,
                             uint8_t byte) {
    const char *name = terminal->settings.encoding ? terminal->settings.encoding : usual;
    if (!page->name || strcmp(page->name, name) != 0) {
        page->name = name;
        iconv_t converter = iconv_open("UTF-8", name);
        const bool is_open = (intptr_t)converter != -1;
        for (size_t i = 0; i < COUNT_OF(page->codes); i++)
            page->codes[i] =
                is_open ? convert_byte(converter, (uint8_t)(128 + i)) : REPLACEMENT_CHARACTER;
        if (is_open)
            iconv_close(converter);
    }
    const uint32_t code = page->codes[byte & 127];
    if (code == REPLACEMENT_CHARACTER)
        report_warn(terminal->wiring.report, terminal->command_offset,
                    "a byte is no character in %s; --encoding names the printer's code page", name);
    return code;
}
