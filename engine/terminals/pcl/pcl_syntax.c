#include "engine/terminals/pcl/pcl_syntax.h"

#include <math.h>
#include <string.h>

#include "engine/base/ascii.h"
#include "engine/base/numbers.h"

enum { LONGEST_VALUE = 32, LONGEST_PJL = 4096, LARGEST_VALUE = 1 << 24, MOST_LOST_BYTES = 8 };

static size_t read_value(Bytes bytes, PclCommand *command) {
    size_t at = bytes_span(bytes, " ");
    const bool is_negative = bytes_at(bytes, at) == '-';
    command->is_signed = is_negative || bytes_at(bytes, at) == '+';
    at += command->is_signed ? 1 : 0;
    for (; is_digit(bytes_at(bytes, at)); at++)
        command->value = fmin(command->value * 10 + (bytes.data[at] - '0'), LARGEST_VALUE);
    const size_t point = at;
    if (bytes_at(bytes, at) == '.')
        for (at++; is_digit(bytes_at(bytes, at)); at++)
            command->value += (bytes.data[at] - '0') / pow(10, (double)(at - point));
    command->value *= is_negative ? -1 : 1;
    return at;
}

// ESC & k # W sets the direction of a DeskJet's head, and is the one W with no data.
static bool has_data(const PclCommand *command) {
    const int key = pcl_key(command);
    return (command->letter == 'W' && key != PCL('&', 'k', 'W')) || key == PCL('*', 'b', 'V') ||
           key == PCL('&', 'p', 'X');
}

// A serial line with no handshake drops bytes. A raster row's data then swallows the start of the
// next row's command, and the rest of that would print as text. Gives the data's real size, or more
// than `data.size` if more input is needed to tell.
static size_t size_as_received(Bytes data, size_t count) {
    for (size_t lost = 1; count <= data.size && lost <= min_size(MOST_LOST_BYTES, count); lost++) {
        if (data.data[count - lost] != ESC)
            continue;
        const Bytes rest = bytes_after(data, count - lost);
        if (rest.size < 3 || (data.size == count && bytes_start_with(rest, "\033*b")))
            return data.size + 1;
        if (bytes_start_with(rest, "\033*b") && data.data[count] != ESC)
            return count - lost;
    }
    return count;
}

static PclCommand read_parameter(PclCommand command, Bytes bytes) {
    command.size +=
        read_value(bytes_before(bytes_after(bytes, command.size), LONGEST_VALUE), &command);
    const uint8_t letter = bytes_at(bytes, command.size);
    if (command.size < bytes.size && !is_between(letter | 0x20U, '`', '~')) {
        command.kind = PCL_BROKEN;
        return command;
    }
    command.size++;
    command.goes_on = letter >= '`';
    command.letter = letter & 0xDF;
    const size_t count = has_data(&command) && command.value > 0 ? (size_t)command.value : 0;
    const Bytes data = bytes_after(bytes, command.size);
    const size_t size = command.group == 'b' ? size_as_received(data, count) : count;
    command.data = bytes_before(data, min_size(size, count));
    command.is_short = size < count;
    command.size += size;
    return command;
}

PclCommand pcl_read(const PclSyntax *syntax, Bytes bytes) {
    const uint8_t first = bytes.data[0];
    if (syntax->family != NUL) {
        const PclCommand command = read_parameter(
            (PclCommand){.kind = PCL_COMMAND, .family = syntax->family, .group = syntax->group},
            bytes);
        if (command.size > 0)
            return command;
    }
    if (first == '@' && syntax->expects_pjl) {
        const size_t size = bytes_find(bytes_before(bytes, LONGEST_PJL), "\n");
        return (PclCommand){.kind = PCL_PJL, .size = size + 1, .data = bytes_before(bytes, size)};
    }
    if (first != ESC)
        return (PclCommand){.kind = PCL_BYTE, .size = 1, .letter = first};
    const uint8_t second = bytes_at(bytes, 1);
    if (bytes.size > 1 && !is_between(second, '!', '~'))
        return (PclCommand){.kind = PCL_BYTE, .size = 1, .letter = NUL};
    if (!is_between(second, '!', '/'))
        return (PclCommand){.kind = PCL_ESCAPE, .size = 2, .letter = second};
    const uint8_t group = is_between(bytes_at(bytes, 2), '`', '~') ? bytes.data[2] : NUL;
    return read_parameter(
        (PclCommand){.kind = PCL_COMMAND, .size = group ? 3 : 2, .family = second, .group = group},
        bytes);
}

void pcl_follow(PclSyntax *syntax, const PclCommand *command) {
    const bool is_line_end = command->kind == PCL_BYTE && is_among(command->letter, "\r\n");
    const bool expects_pjl = pcl_key(command) == PCL('%', 0, 'X') || command->kind == PCL_PJL ||
                             (syntax->expects_pjl && is_line_end);
    *syntax = command->goes_on ? (PclSyntax){command->family, command->group, false}
                               : (PclSyntax){.expects_pjl = expects_pjl};
}

void pjl_language(Bytes line, char name[LANGUAGE_SIZE]) {
    static const char command[] = "PJLENTERLANGUAGE";
    char letters[sizeof command - 1 + LANGUAGE_SIZE] = {0};
    for (size_t i = 0, count = 0; i < line.size && count + 1 < sizeof letters; i++)
        if (is_letter(line.data[i]) || is_digit(line.data[i]))
            letters[count++] = (char)(line.data[i] >= 'a' ? line.data[i] - 0x20 : line.data[i]);
    memcpy(name, letters + sizeof command - 1, LANGUAGE_SIZE);
    if (strncmp(letters, command, sizeof command - 1) != 0)
        name[0] = '\0';
}
