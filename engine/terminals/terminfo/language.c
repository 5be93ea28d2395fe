#include "engine/terminals/terminfo/language.h"

#include <stdlib.h>
#include <string.h>

#include "engine/base/ascii.h"
#include "engine/base/numbers.h"
#include "engine/display/cells/style.h"
#include "engine/terminals/terminfo/entry.h"

// curses sends 0x80 for a NUL, which a C string cannot hold.
enum { NUL_IN_STRING = 0x80, MOST_ADDRESSES = 1 << 17, RESET = MODE_ATTRIBUTES | MODE_COLOURS };

// About 100 MB. Only long strings for every cell of a huge screen come near it.
enum { MOST_NODES = 4000000 };

static uint8_t as_received(uint8_t byte) {
    return byte == NUL_IN_STRING ? NUL : byte;
}

static uint32_t child_of(const Language *language, uint32_t node, uint8_t byte) {
    if (node == 0)
        return language->openers[byte];
    node = language->nodes.items[node].child;
    while (node != 0 && language->nodes.items[node].byte > byte)
        node = language->nodes.items[node].sibling;
    return node != 0 && language->nodes.items[node].byte == byte ? node : 0;
}

Match language_match(const Language *language, Bytes bytes) {
    Match match = {0};
    uint32_t node = 0;
    for (size_t i = 0; i < min_size(bytes.size, LONGEST_STRING); i++) {
        const uint32_t next = child_of(language, node, as_received(bytes.data[i]));
        if (next == 0 && node != 0 && bytes.data[i] == NUL)
            continue;
        if (next == 0)
            return match;
        node = next;
        if (language->nodes.items[node].meaning.operation != DO_NOT_KNOW)
            match = (Match){language->nodes.items[node].meaning, i + 1, false};
        if (language->nodes.items[node].child == 0)
            return match;
    }
    match.may_grow = bytes.size < LONGEST_STRING;
    return match;
}

size_t unknown_escape_size(Bytes bytes) {
    size_t size = 2;
    if (bytes_at(bytes, 1) == '[') {
        while (size < bytes.size && size + 1 < LONGEST_STRING &&
               is_between(bytes.data[size], ' ', '?'))
            size++;
        size++;
    }
    return size > bytes.size ? 0 : is_printable(bytes.data[size - 1]) ? size : size - 1;
}

// Where two capabilities have the same string, the first one's meaning stands. But one string may
// reset several modes.
static void merge(Meaning *known, Meaning meaning) {
    if (known->operation == DO_NOT_KNOW)
        *known = meaning;
    else if (known->operation == DO_MODES && meaning.operation == DO_MODES)
        known->second |= meaning.second;
}

// A string of one printable character is taken for text.
static void learn(Language *language, Bytes string, Meaning meaning) {
    if (string.size == 0 || (string.size == 1 && is_printable(string.data[0])))
        return;
    if (string.size > 1 && language->nodes.count > MOST_NODES)
        return;
    language->failed |= !LIST_RESERVE(language->nodes, string.size + 1);
    if (language->failed)
        return;
    TrieNode *nodes = language->nodes.items;
    if (language->nodes.count == 0)
        nodes[language->nodes.count++] = (TrieNode){0};
    uint32_t node = 0;
    for (size_t i = 0; i < string.size; i++) {
        const uint8_t byte = as_received(string.data[i]);
        uint32_t next = child_of(language, node, byte);
        if (next == 0) {
            uint32_t *link = node == 0 ? &language->openers[byte] : &nodes[node].child;
            while (*link != 0 && nodes[*link].byte > byte)
                link = &nodes[*link].sibling;
            next = (uint32_t)language->nodes.count++;
            nodes[next] = (TrieNode){.sibling = *link, .byte = byte};
            *link = next;
        }
        node = next;
    }
    merge(&nodes[node].meaning, meaning);
}

static void learn_with(Language *language, const char *string, int first, int second,
                       Meaning meaning) {
    uint8_t room[LONGEST_STRING];
    const Bytes expanded =
        expand_string(string, (const int[STRING_ARGUMENTS]){first, second}, room);
    learn(language, expanded, meaning);
    // A cursor address may rely on the serial line to strip the eighth bit, so its 7-bit form is
    // learnt too.
    if (meaning.operation != DO_ADDRESS || expanded.size == 0 || room[0] > DEL)
        return;
    uint8_t bits = 0;
    for (size_t i = 0; i < expanded.size; i++) {
        bits |= room[i];
        room[i] &= DEL;
    }
    if (bits > DEL)
        learn(language, expanded, meaning);
}

static void learn_simple_strings(Language *language, const Entry *entry) {
    static const struct {
        enum unibi_string name;
        Meaning meaning;
    } strings[] = {
        {unibi_carriage_return, {DO_RETURN, 0, 0}},
        {unibi_cursor_left, {DO_LEFT, 1, 0}},
        {unibi_cursor_right, {DO_RIGHT, 1, 0}},
        {unibi_clear_screen, {DO_CLEAR, 0, 0}},
        {unibi_cursor_home, {DO_ADDRESS, 0, 0}},
        {unibi_insert_line, {DO_INSERT_ROWS, 1, 0}},
        {unibi_delete_line, {DO_DELETE_ROWS, 1, 0}},
        {unibi_scroll_forward, {DO_INDEX, 0, 0}},
        {unibi_scroll_reverse, {DO_REVERSE_INDEX, 0, 0}},
        {unibi_cursor_up, {DO_UP, 1, 0}},
        {unibi_cursor_down, {DO_DOWN, 1, 0}},
        {unibi_cursor_to_ll, {DO_LAST_ROW, 0, 0}},
        {unibi_tab, {DO_TAB, 0, 0}},
        {unibi_back_tab, {DO_BACK_TAB, 0, 0}},
        {unibi_clr_eos, {DO_ERASE_DOWN, 0, 0}},
        {unibi_clr_eol, {DO_ERASE_RIGHT, 0, 0}},
        {unibi_clr_bol, {DO_ERASE_LEFT, 0, 0}},
        {unibi_insert_character, {DO_INSERT_CELLS, 1, 0}},
        {unibi_delete_character, {DO_DELETE_CELLS, 1, 0}},
        {unibi_save_cursor, {DO_SAVE, 0, 0}},
        {unibi_restore_cursor, {DO_RESTORE, 0, 0}},
        {unibi_enter_insert_mode, {DO_MODES, MODE_INSERT, 0}},
        {unibi_exit_insert_mode, {DO_MODES, 0, MODE_INSERT}},
        {unibi_exit_attribute_mode, {DO_MODES, 0, RESET}},
        {unibi_enter_reverse_mode, {DO_MODES, STYLE_REVERSE, 0}},
        {unibi_enter_bold_mode, {DO_MODES, STYLE_BOLD, 0}},
        {unibi_enter_standout_mode, {DO_MODES, STYLE_REVERSE, 0}},
        {unibi_exit_standout_mode, {DO_MODES, 0, STYLE_REVERSE | STYLE_BOLD}},
        {unibi_enter_underline_mode, {DO_MODES, STYLE_UNDERLINE, 0}},
        {unibi_exit_underline_mode, {DO_MODES, 0, STYLE_UNDERLINE}},
        {unibi_enter_italics_mode, {DO_MODES, STYLE_ITALIC, 0}},
        {unibi_exit_italics_mode, {DO_MODES, 0, STYLE_ITALIC}},
        {unibi_enter_dim_mode, {DO_MODES, STYLE_DIM, 0}},
        {unibi_enter_secure_mode, {DO_MODES, STYLE_CONCEALED, 0}},
        {unibi_enter_alt_charset_mode, {DO_MODES, MODE_LINE_DRAWING, 0}},
        {unibi_exit_alt_charset_mode, {DO_MODES, 0, MODE_LINE_DRAWING}},
        {unibi_enter_am_mode, {DO_MODES, MODE_WRAP, 0}},
        {unibi_exit_am_mode, {DO_MODES, 0, MODE_WRAP}},
        {unibi_cursor_normal, {DO_MODES, 0, MODE_HIDDEN_CURSOR}},
        {unibi_cursor_visible, {DO_MODES, 0, MODE_HIDDEN_CURSOR}},
        {unibi_cursor_invisible, {DO_MODES, MODE_HIDDEN_CURSOR, 0}},
        {unibi_prtr_off, {DO_MODES, 0, MODE_PRINTER}},
        {unibi_prtr_on, {DO_MODES, MODE_PRINTER, 0}},
        {unibi_print_screen, {DO_PRINT_SCREEN, 0, 0}},
        {unibi_orig_pair, {DO_PLAIN_COLOURS, 0, 0}},
        {unibi_set_tab, {DO_SET_TAB, 0, 0}},
        {unibi_clear_all_tabs, {DO_CLEAR_TABS, 0, 0}},
    };
    const char *new_line = entry_string(entry, unibi_newline);
    const char *down = entry_string(entry, unibi_cursor_down);
    // On some terminals LF is a new line (nel), and another code moves the cursor down (cud1).
    if (new_line && new_line[0] == LF && down && down[0] != LF)
        learn_with(language, new_line, 0, 0, (Meaning){DO_NEW_LINE, 0, 0});
    if (down && strcmp(down, "\n") == 0)
        learn(language, bytes_of(down), (Meaning){DO_INDEX, 0, 0});
    for (size_t i = 0; i < COUNT_OF(strings); i++)
        learn_with(language, entry_string(entry, strings[i].name), 0, 0, strings[i].meaning);
    if (new_line && new_line[0] != CR)
        learn_with(language, new_line, 0, 0, (Meaning){DO_NEW_LINE, 0, 0});
}

static void learn_counted_strings(Language *language, const Entry *entry, int columns, int rows) {
    const int colours = entry_number(entry, unibi_max_colors);
    const int indexed = colours > 256 ? 8 : colours;
    const struct {
        enum unibi_string name;
        Operation operation;
        int least, end;
    } strings[] = {
        {unibi_column_address, DO_GO_TO_COLUMN, 0, columns},
        {unibi_row_address, DO_GO_TO_ROW, 0, rows},
        {unibi_parm_left_cursor, DO_LEFT, 1, columns + 1},
        {unibi_parm_right_cursor, DO_RIGHT, 1, columns + 1},
        {unibi_parm_up_cursor, DO_UP, 1, rows + 1},
        {unibi_parm_down_cursor, DO_DOWN, 1, rows + 1},
        {unibi_erase_chars, DO_ERASE_CELLS, 1, columns + 1},
        {unibi_parm_ich, DO_INSERT_CELLS, 1, columns + 1},
        {unibi_parm_dch, DO_DELETE_CELLS, 1, columns + 1},
        {unibi_parm_insert_line, DO_INSERT_ROWS, 1, rows + 1},
        {unibi_parm_delete_line, DO_DELETE_ROWS, 1, rows + 1},
        {unibi_parm_index, DO_SCROLL_UP, 1, rows + 1},
        {unibi_parm_rindex, DO_SCROLL_DOWN, 1, rows + 1},
        {unibi_set_a_foreground, DO_FOREGROUND, 0, indexed},
        {unibi_set_a_background, DO_BACKGROUND, 0, indexed},
        {unibi_set_foreground, DO_FOREGROUND, 0, min_int(indexed, 16)},
        {unibi_set_background, DO_BACKGROUND, 0, min_int(indexed, 16)},
        {unibi_prtr_non, DO_PRINT_BYTES, 1, 256},
    };
    for (size_t i = 0; i < COUNT_OF(strings); i++) {
        const char *string = entry_string(entry, strings[i].name);
        const bool swaps_red_and_blue =
            strings[i].name == unibi_set_foreground || strings[i].name == unibi_set_background;
        for (int n = strings[i].least; string && n < strings[i].end; n++)
            learn_with(language, string, n, 0,
                       (Meaning){strings[i].operation,
                                 swaps_red_and_blue ? (n & 10) | (n & 1) << 2 | (n & 4) >> 2 : n,
                                 0});
    }
}

// ECMA-48's `rep` is the character itself, followed by REP.
static void learn_repeats(Language *language, const char *string, int columns) {
    uint8_t room[LONGEST_STRING];
    for (int count = 2; string && count <= columns; count++) {
        const Bytes sample = expand_string(string, (const int[STRING_ARGUMENTS]){'x', count}, room);
        if (bytes_at(sample, 0) == 'x')
            learn(language, bytes_after(sample, 1), (Meaning){DO_REPEAT, 0, count - 1});
        else
            for (int code = ' '; code < DEL; code++)
                learn_with(language, string, code, count, (Meaning){DO_REPEAT, code, count});
    }
}

// sgr. Each combination of attributes is learnt before any that includes it, so a string that they
// share gets the plainer meaning.
static void learn_attributes(Language *language, const char *string) {
    static const int modes[STRING_ARGUMENTS] = {
        STYLE_REVERSE,    STYLE_UNDERLINE, STYLE_REVERSE,   0,
        STYLE_DIM,        STYLE_BOLD,      STYLE_CONCEALED, 0,
        MODE_LINE_DRAWING};
    uint8_t room[LONGEST_STRING];
    for (int bits = 0; string && bits < 1 << STRING_ARGUMENTS; bits++) {
        int arguments[STRING_ARGUMENTS];
        Meaning meaning = {DO_MODES, 0, RESET | (strstr(string, "%p9") ? MODE_LINE_DRAWING : 0)};
        for (int i = 0; i < STRING_ARGUMENTS; i++) {
            arguments[i] = bits >> i & 1;
            meaning.first |= arguments[i] * modes[i];
        }
        learn(language, expand_string(string, arguments, room), meaning);
    }
}

// A string that is just other known strings in a row is not learnt, as they do its work.
static void learn_unless_composed(Language *language, Bytes string, Operation operation) {
    Bytes rest = string;
    for (size_t size = 1; size > 0 && rest.size > 0; rest = bytes_after(rest, size))
        size = language_match(language, rest).size;
    if (rest.size > 0)
        learn(language, string, (Meaning){operation, 0, 0});
}

static void learn_remaining_strings(Language *language, const Entry *entry, int columns) {
    static const enum unibi_string without_effect[] = {unibi_bell,
                                                       unibi_flash_screen,
                                                       unibi_enter_blink_mode,
                                                       unibi_enter_protected_mode,
                                                       unibi_enter_ca_mode,
                                                       unibi_exit_ca_mode,
                                                       unibi_enter_delete_mode,
                                                       unibi_exit_delete_mode,
                                                       unibi_keypad_xmit,
                                                       unibi_keypad_local,
                                                       unibi_meta_on,
                                                       unibi_meta_off,
                                                       unibi_ena_acs,
                                                       unibi_label_on,
                                                       unibi_label_off,
                                                       unibi_enter_xon_mode,
                                                       unibi_exit_xon_mode,
                                                       unibi_orig_colors,
                                                       unibi_insert_padding,
                                                       unibi_clear_margins,
                                                       unibi_init_1string,
                                                       unibi_init_2string,
                                                       unibi_init_3string,
                                                       unibi_reset_1string,
                                                       unibi_reset_2string,
                                                       unibi_reset_3string,
                                                       unibi_underline_char,
                                                       unibi_display_clock,
                                                       unibi_remove_clock,
                                                       unibi_user7,
                                                       unibi_user9};
    uint8_t room[LONGEST_STRING];
    const char *status = entry_string(entry, unibi_to_status_line);
    for (int x = 0; status && x < columns; x++)
        learn_with(language, status, x, 0, (Meaning){DO_STATUS, x, 0});
    learn_unless_composed(language, entry_plain_string(entry, unibi_dis_status_line, room),
                          DO_CLEAR_STATUS);
    for (size_t i = 0; i < COUNT_OF(without_effect); i++)
        learn_unless_composed(language, entry_plain_string(entry, without_effect[i], room),
                              DO_NOTHING);
    // clear(1) sends E3, which erases the scrollback.
    learn_with(language, entry_extended_string(entry, "E3"), 0, 0, (Meaning){DO_NOTHING, 0, 0});
    learn(language, bytes_of("\r"), (Meaning){DO_RETURN, 0, 0});
    learn(language, bytes_of("\n"), (Meaning){DO_INDEX, 0, 0});
    learn(language, bytes_of("\b"), (Meaning){DO_LEFT, 1, 0});
    learn(language, bytes_of("\t"), (Meaning){DO_TAB, 0, 0});
}

bool language_learn(Language *language, const Entry *entry, int columns, int rows) {
    const char *address = entry_string(entry, unibi_cursor_address);
    const char *region = entry_string(entry, unibi_change_scroll_region);
    learn_simple_strings(language, entry);
    for (int i = 0; address && i < min_int(columns * rows, MOST_ADDRESSES); i++)
        learn_with(language, address, i / columns, i % columns,
                   (Meaning){DO_ADDRESS, i / columns, i % columns});
    for (int i = 0; region && i < min_int(rows * rows, MOST_ADDRESSES); i++)
        if (i / rows <= i % rows)
            learn_with(language, region, i / rows, i % rows,
                       (Meaning){DO_REGION, i / rows, i % rows});
    learn_counted_strings(language, entry, columns, rows);
    learn_repeats(language, entry_string(entry, unibi_repeat_char), columns);
    learn_attributes(language, entry_string(entry, unibi_set_attributes));
    learn_remaining_strings(language, entry, columns);
    return !language->failed;
}

void language_free(Language *language) {
    free(language->nodes.items);
    *language = (Language){0};
}
