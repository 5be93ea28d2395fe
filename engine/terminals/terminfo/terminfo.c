// Builds a model from a terminfo entry, and matches the input against the entry's strings.
#include "engine/terminals/terminfo/terminfo.h"

#include <stdio.h>
#include <stdlib.h>

#include "engine/terminals/models.h"
#include "engine/terminals/shared/ecma48.h"
#include "engine/terminals/terminfo/described.h"

static const DotFace face = {.font = &dots_5x8, .width = 6, .height = 12, .top = 2};
static const double cell_width_mm = 2.54;

enum { USUAL_COLUMNS = 80, USUAL_ROWS = 24, LARGEST_SIZE = 1000 };

// Each Step from here to take_held() counts bytes of `state->held`, and 0 means that more are
// needed. This one collects the status line's text, from tsl up to fsl.
static Step take_status(Terminal *terminal, Described *state, Bytes held, Match match) {
    uint8_t room[LONGEST_STRING];
    Bytes end = entry_plain_string(&state->entry, unibi_from_status_line, room);
    end = end.size > 0 ? end : bytes_of("\r");
    if (memcmp(held.data, end.data, min_size(held.size, end.size)) == 0) {
        state->in_status = held.size < end.size;
        described_show_status(terminal, state);
        return (Step){state->in_status ? 0 : end.size, "end of status line"};
    }
    if (state->status_size == LONGEST_STRING) {
        report_warn(terminal->wiring.report, terminal->command_offset,
                    "the status line has no end; what follows is taken for the screen");
        state->in_status = false;
    } else if (match.size == 0 && is_printable(held.data[0])) {
        state->status[state->status_size++] = held.data[0];
    }
    return (Step){match.size > 0 ? match.size : 1, "status line"};
}

// Sends one byte to the printer without showing it: after mc5p, or after mc5 if the entry has mc5i.
static Step print_unseen(Terminal *terminal, Described *state, Bytes held) {
    if (!terminal->wiring.events.printed && is_printable(held.data[0]))
        report_warn(terminal->wiring.report, NO_OFFSET,
                    "some text goes to the printer alone; --at request prints it");
    const bool is_text = is_printable(held.data[0]) || is_between(held.data[0], BS, CR);
    print_on(terminal, bytes_before(held, 1),
             PRINT_ALWAYS | PRINT_ASKED | PRINT_PORT | (is_text ? PRINT_PAPER : 0));
    state->bytes_to_print = max_int(0, state->bytes_to_print - 1);
    return took_byte("for the printer");
}

// Programs send ANSI's SGR whatever the entry says, and readline switches bracketed paste (mode
// 2004), so neither gets a warning.
static const char *take_unknown_sequence(Terminal *terminal, Described *state, Bytes bytes) {
    if (bytes_start_with(bytes, "\033[?2004"))
        return "does not change the picture";
    if (bytes_at(bytes, 1) == '[' && bytes_at(bytes, bytes.size - 1) == 'm') {
        Sequence sequence;
        sequence_start(&sequence);
        for (size_t i = 2; i < bytes.size; i++)
            sequence_take(&sequence, bytes.data[i]);
        const Style style = sequence_rendition(
            &sequence, state->colours | (Style)(state->modes & MODE_ATTRIBUTES), &(Decoration){0});
        state->modes = (state->modes & ~MODE_ATTRIBUTES) | (int)(style & MODE_ATTRIBUTES);
        state->colours = style_with_colour(style_erased(style), FOREGROUND_SHIFT,
                                           style_colour(style, FOREGROUND_SHIFT));
        return "rendition";
    }
    Buffer spelled = {0};
    spell_bytes(&spelled, bytes_before(bytes, 12));
    report_warn(terminal->wiring.report, terminal->command_offset,
                "unknown sequence %s: terminfo has no such string for the %s",
                buffer_text(&spelled), terminal->model->name);
    buffer_free(&spelled);
    return "unknown";
}

static Step take_other(Terminal *terminal, Described *state, Bytes held, bool is_last) {
    const uint8_t byte = held.data[0];
    uint32_t code = byte;
    size_t size = 1;
    if (state->line_drawing[byte] != 0 &&
        (state->modes & MODE_LINE_DRAWING ||
         (byte > DEL && !entry_string(&state->entry, unibi_enter_alt_charset_mode)))) {
        code = state->line_drawing[byte];
    } else if (byte == ESC) {
        size = unknown_escape_size(held);
        return (Step){size, size > 0
                                ? take_unknown_sequence(terminal, state, bytes_before(held, size))
                                : NULL};
    } else if (byte > DEL) {
        if (held.size < utf8_length(byte) && !is_last &&
            (held.size == 1 || is_between(held.data[held.size - 1], 0x80, 0xBF)))
            return (Step){0};
        Bytes rest = held;
        code = utf8_take(&rest);
        size = held.size - rest.size;
    }
    if (!is_printable(code) && code < 0xA0)
        return (Step){size, "ignored"};
    described_type(terminal, state, code);
    return (Step){size, MEANING_TEXT};
}

static Step take_held(Terminal *terminal, Described *state, bool is_last) {
    const Bytes held = {state->held, state->held_size};
    const Match match = language_match(state->language, held);
    if (state->bytes_to_print > 0)
        return print_unseen(terminal, state, held);
    if (match.may_grow && !is_last)
        return (Step){0};
    if (state->in_status)
        return take_status(terminal, state, held, match);
    const bool ends_printing =
        match.meaning.operation == DO_MODES && match.meaning.second & MODE_PRINTER;
    if (state->prints_alone && terminal->printer_on && !ends_printing)
        return print_unseen(terminal, state, held);
    return match.size > 0 ? (Step){match.size, described_obey(terminal, state, match.meaning)}
                          : take_other(terminal, state, held, is_last);
}

// Interprets as many held bytes as it can. Gives the meaning of the last string, or NULL if some
// bytes are still held.
static const char *settle(Terminal *terminal, Described *state, bool is_last) {
    Step taken = {0};
    while (state->held_size > 0 && (taken = take_held(terminal, state, is_last)).used > 0) {
        state->held_size -= taken.used;
        memmove(state->held, state->held + taken.used, state->held_size);
    }
    return state->held_size == 0 ? taken.meaning : NULL;
}

static Step step(Terminal *terminal, Bytes input) {
    Described *state = terminal->state;
    if (state->held_size == LONGEST_STRING)
        state->held_size = 0;
    state->held[state->held_size++] = input.data[0];
    return took_byte(settle(terminal, state, false));
}

static void resize(Terminal *terminal, int columns, int rows, Resize kind) {
    (void)kind; // the size of such a terminal is never guessed
    Described *state = terminal->state;
    screen_resize(&terminal->screen, columns, rows);
    state->top = 0;
    state->rows = state->bottom = terminal->screen.grid.height;
    columns = terminal->screen.grid.width;
    if (columns <= state->known_columns && state->rows <= state->known_rows)
        return;
    state->known_columns = max_int(state->known_columns, columns);
    state->known_rows = max_int(state->known_rows, state->rows);
    charge_dots(&terminal->wiring.meter,
                (uint64_t)state->known_columns * (uint64_t)state->known_rows * 1000);
    language_free(&state->larger);
    state->language = &state->larger;
    report_allocated(
        terminal->wiring.report,
        language_learn(&state->larger, &state->entry, state->known_columns, state->known_rows));
}

// acsc
static void learn_line_drawing(Described *state) {
    static const char names[] = "+,-.0`afghijklmnopqrstuvwxyz{|}~";
    static const uint_least16_t shapes[] = u"→←↑↓█◆▒°±░␋┘┐┌└┼⎺⎻─⎼⎽├┤┴┬│≤≥π≠£·";
    const char *pairs = entry_string(&state->entry, unibi_acs_chars);
    // Where one byte stands for two shapes, the line-drawing shape wins.
    for (int lines = 0; lines < 2; lines++)
        for (const char *pair = pairs; pair && pair[0] && pair[1]; pair += 2)
            if (strchr(names, pair[0]) && (lines == 0 || strchr("jklmnqtuvwx", pair[0])))
                state->line_drawing[(uint8_t)pair[1]] = shapes[strchr(names, pair[0]) - names];
}

static int number_or(const Entry *entry, enum unibi_numeric name, int usual) {
    const int stated = entry_number(entry, name);
    return stated > 0 ? min_int(stated, LARGEST_SIZE) : usual;
}

static void start(Terminal *terminal) {
    Described *state = terminal->state;
    const char *name = terminal->model->entry;
    const Entry *entry = &state->entry;
    if (!entry_open(&state->entry, name)) {
        report_fail(terminal->wiring.report, "cannot read the terminfo entry %s", name);
        return;
    }
    state->language = terminal->model->language;
    state->known_columns = terminal->model->device->columns;
    state->known_rows = terminal->model->device->rows;
    report_allocated(terminal->wiring.report, state->language != NULL);
    state->waits_to_wrap = entry_flag(entry, unibi_eat_newline_glitch);
    state->wraps_back = entry_flag(entry, unibi_auto_left_margin);
    state->erases_in_colour = entry_flag(entry, unibi_back_color_erase);
    state->prints_alone = entry_flag(entry, unibi_prtr_silent);
    state->cookies = clamp_int(entry_number(entry, unibi_magic_cookie_glitch), 0, 8);
    state->modes = terminal->settings.wrap ? MODE_WRAP : 0;
    state->last_character = ' ';
    const int spacing = number_or(entry, unibi_init_tabs, 8);
    for (int x = 0; x < MOST_TAB_STOPS; x += spacing)
        state->tab_stops[x] = true;
    learn_line_drawing(state);
    resize(terminal, terminal->screen.grid.width, terminal->screen.grid.height, RESIZE_REAL);
}

static void finish(Terminal *terminal) {
    Described *state = terminal->state;
    settle(terminal, state, true);
    if (state->held_size == 0)
        terminal->command_size = 0;
}

static void stop(Terminal *terminal) {
    Described *state = terminal->state;
    language_free(&state->larger);
    entry_close(&state->entry);
}

const Model *terminfo_model(TerminfoModel *room, const char *name) {
    const size_t prefix = strlen(TERMINFO_PREFIX);
    name += strncmp(name, TERMINFO_PREFIX, prefix) == 0 ? prefix : 0;
    if (room->language && strcmp(room->model.entry, name) == 0)
        return &room->model;
    Entry entry;
    if (!*name || prefix + strlen(name) >= sizeof room->name || !entry_open(&entry, name))
        return NULL;
    const int columns = number_or(&entry, unibi_columns, USUAL_COLUMNS);
    const int rows = number_or(&entry, unibi_lines, USUAL_ROWS);
    terminfo_model_free(room);
    room->language = calloc(1, sizeof *room->language);
    if (room->language && !language_learn(room->language, &entry, columns, rows))
        terminfo_model_free(room);
    (void)snprintf(room->name, sizeof room->name, TERMINFO_PREFIX "%s", name);
    (void)snprintf(room->size, sizeof room->size, "%dx%d", columns, rows);
    room->device = (Device){.width_mm = columns * cell_width_mm,
                            .height_mm = 2 * rows * cell_width_mm,
                            .columns = columns,
                            .rows = rows,
                            .face = &face,
                            .prefers_system_font = true};
    room->model = (Model){
        .name = room->name + (model_named(name) ? 0 : prefix),
        .entry = room->name + prefix,
        .language = room->language,
        .summary = "as terminfo describes it",
        .device = &room->device,
        .switches = {[SWITCH_WRAP] = entry_flag(&entry, unibi_auto_right_margin) ? "on" : "off",
                     [SWITCH_AUTOLF] = "off",
                     [SWITCH_SIZE] = room->size},
        .eight_bit = true,
        .state_size = sizeof(Described),
        .start = start,
        .step = step,
        .resize = resize,
        .finish = finish,
        .stop = stop};
    entry_close(&entry);
    return &room->model;
}

void terminfo_model_free(TerminfoModel *room) {
    if (room->language)
        language_free(room->language);
    free(room->language);
    room->model.language = room->language = NULL;
}

bool terminfo_has_own_addresses(const char *name) {
    Entry entry;
    if (!*name || !entry_open(&entry, name))
        return false;
    const char *address = entry_string(&entry, unibi_cursor_address);
    const bool is_own = address && !strstr(address, "\033[") && !strchr(address, '\x9B');
    entry_close(&entry);
    return is_own;
}
