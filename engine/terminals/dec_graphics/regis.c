// A stream of ReGIS, cut into commands, with its macrographs stored and expanded.
#include "engine/terminals/dec_graphics/regis.h"

#include <stdlib.h>

#include "engine/base/ascii.h"
#include "engine/base/numbers.h"
#include "engine/terminals/dec_graphics/sixel.h"

// A list of positions of more than LONG_COMMAND bytes is carried out in pieces.
enum { LONG_COMMAND = 1 << 16, DEEPEST_MACROGRAPH = 16, EXPANSION_COST = 512 };

static void run_command(Regis *regis) {
    if (report_allocated(regis->terminal->wiring.report, !regis->command.failed))
        regis_run(regis, buffer_bytes(&regis->command));
    regis->command.size = 0;
    regis->depth = 0;
}

// Inside a load command (L), A to F are hexadecimal digits, not the start of another command.
static bool begins_command(const Regis *regis, uint8_t byte) {
    const bool loads = (bytes_at(buffer_bytes(&regis->command), 0) | 0x20) == 'l';
    return regis->depth == 0 && is_letter(byte) && (!loads || hex_value(byte) < 0);
}

static void take_plain(Regis *regis, uint8_t byte) {
    if (regis->quote != NUL) {
        regis->quote = byte == regis->quote ? NUL : regis->quote;
    } else if (byte == ';' || begins_command(regis, byte)) {
        run_command(regis);
    } else if (byte == '"' || byte == '\'') {
        regis->quote = byte;
    } else if (byte == '(' || byte == '[') {
        regis->depth++;
    } else if ((byte == ')' || byte == ']') && regis->depth > 0) {
        regis->depth--;
    }
    buffer_add_byte(&regis->command, byte);
    if (byte == ']' && regis->depth == 0 && regis->quote == NUL &&
        regis->command.size > LONG_COMMAND) {
        run_command(regis);
        regis->command.size = 1;
    }
}

// Stores a byte of a macrograph's definition, which runs from @:letter to @;.
static void define(Regis *regis, uint8_t byte) {
    Buffer *body = &regis->macrographs[regis->defining - 1];
    if (byte == ';' && bytes_at(buffer_bytes(body), body->size - 1) == '@') {
        body->size--;
        regis->defining = 0;
    } else {
        buffer_add_byte(body, byte);
        report_allocated(regis->terminal->wiring.report, !body->failed);
    }
}

// Gives the macrograph that the byte calls, or -1.
static int take_byte(Regis *regis, uint8_t byte) {
    const int named = is_letter(byte) ? (byte | 0x20) - 'a' : -1;
    const bool after_at = regis->after_at;
    const bool after_colon = regis->after_colon;
    regis->after_at = regis->after_colon = false;
    if (regis->defining > 0) {
        define(regis, byte);
    } else if (after_colon && named >= 0 && regis->running == 0) {
        regis->defining = named + 1;
        regis->macrographs[named].size = 0;
    } else if (after_at) {
        regis->after_colon = byte == ':';
        for (int i = 0; byte == '.' && regis->running == 0 && i < MACROGRAPHS; i++)
            regis->macrographs[i].size = 0;
        return named;
    } else if (byte == '@' && regis->quote == NUL) {
        regis->after_at = true;
    } else {
        take_plain(regis, byte);
    }
    return -1;
}

static void expand(Regis *regis, int called) {
    struct {
        int macrograph;
        size_t next;
    } calls[DEEPEST_MACROGRAPH];
    Terminal *terminal = regis->terminal;
    for (int depth = 0; (called >= 0 || depth > 0) && terminal_may_go_on(terminal);) {
        if (called >= 0 && (depth == DEEPEST_MACROGRAPH || regis->running & 1U << called)) {
            report_warn(terminal->wiring.report, terminal->command_offset,
                        "a ReGIS macrograph calls itself, or is nested more than %d deep; that "
                        "call is left out",
                        DEEPEST_MACROGRAPH);
        } else if (called >= 0) {
            calls[depth].macrograph = called;
            calls[depth++].next = 0;
            regis->running |= 1U << called;
        }
        if (depth == 0)
            break;
        called = -1;
        charge_dots(&terminal->wiring.meter, EXPANSION_COST);
        const Buffer *body = &regis->macrographs[calls[depth - 1].macrograph];
        if (calls[depth - 1].next < body->size)
            called = take_byte(regis, body->data[calls[depth - 1].next++]);
        else
            regis->running &= ~(1U << calls[--depth].macrograph);
    }
    regis->running = 0;
}

void regis_begin(Terminal *terminal, Regis *regis, bool afresh) {
    regis->terminal = terminal;
    if (!regis->started)
        regis_reset(regis);
    regis->started = true;
    if (!afresh)
        return;
    regis->command.size = 0;
    regis->depth = regis->defining = 0;
    regis->quote = NUL;
}

size_t regis_take(Regis *regis, Bytes input) {
    for (size_t i = 0; i < input.size && !regis->terminal->wiring.report->failed; i++) {
        const uint8_t byte = input.data[i];
        if (byte == ESC || byte == CAN || byte == STRING_TERMINATOR)
            return i;
        const int called = take_byte(regis, byte);
        if (called >= 0)
            expand(regis, called);
    }
    return input.size;
}

// The command's letter stays, as the next string may go on with its arguments.
void regis_end(Regis *regis) {
    if (regis->depth > 0 || regis->quote != NUL || regis->command.size == 0)
        return;
    const bool has_letter = is_letter(regis->command.data[0]);
    run_command(regis);
    regis->command.size = has_letter ? 1 : 0;
}

// A file that only defines macrographs would give a blank page, so they are drawn.
static void show_macrographs(Regis *regis) {
    for (int i = 0, shown = 0; i < MACROGRAPHS; i++) {
        if (regis->macrographs[i].size == 0)
            continue;
        if (shown == 0)
            report_warn(
                regis->terminal->wiring.report, NO_OFFSET,
                "this ReGIS never calls its macrographs, so each is drawn once, after W(M20)");
        regis_run(regis, bytes_of("W(M20)"));
        const int row = shown / 5;
        regis->at = (Point){20 + 150 * (shown++ % 5), 20 + 150 * row};
        regis_reach(regis, (Point){0, regis->at.y + 140});
        expand(regis, i);
        run_command(regis);
    }
}

void regis_finish(Regis *regis) {
    if (!regis->started)
        return;
    Display *display = regis->terminal->display;
    run_command(regis);
    if (!regis->has_drawn)
        show_macrographs(regis);
    if (regis->has_drawn || !display_is_blank(display))
        return;
    report_warn(display->wiring->report, NO_OFFSET,
                "this ReGIS only sets the terminal up, so its page is blank");
    regis_erase(regis);
    display->always_a_page = true;
    display_drew(display);
}

void regis_free(Regis *regis) {
    buffer_free(&regis->command);
    for (int i = 0; i < MACROGRAPHS; i++)
        buffer_free(&regis->macrographs[i]);
    free(regis->polygon.items);
    free(regis->curve.items);
    drawing_free(&regis->scratch);
}
