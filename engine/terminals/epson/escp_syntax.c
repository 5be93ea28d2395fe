#include "engine/terminals/epson/escp_syntax.h"

#include <string.h>

#include "engine/base/ascii.h"
#include "engine/base/numbers.h"
#include "engine/terminals/paper/jobs.h"

enum { LONGEST_SETUP = 4096, LONGEST_ANSI = 32, TIFF_EXIT = 0xE3, LONGEST_TIFF = 1 << 24 };

static const char image_commands[] = "KLYZ";

// The _size functions below give the size of a command's arguments. If the input ends too soon,
// they read the missing bytes as zero, and give a size larger than the input.

// The tab stops of ESC B, ESC D and ESC b end at NUL, or at a value less than the one before.
static size_t list_size(Bytes list) {
    size_t size = 0;
    while (bytes_at(list, size) >= (size > 0 ? list.data[size - 1] : 1))
        size++;
    return size + 1;
}

static size_t band_size(EscpCommand *command, size_t head, int mode, int pins) {
    command->band = (EscpBand){mode, pins, (size_t)escp_word(command->arguments, head - 2)};
    command->data = bytes_after(command->arguments, head);
    return head + command->band.columns * (size_t)divide_up(pins, 8);
}

static int pins_of(int mode) {
    return mode < 32 ? 8 : mode < 64 ? 24 : 48;
}

// ESC &, which defines downloaded characters.
static size_t download_size(const EscpSyntax *syntax, Bytes arguments) {
    size_t size = 3;
    for (int code = bytes_at(arguments, 1); code <= bytes_at(arguments, 2); code++)
        size += !syntax->has_24_pins
                    ? 12
                    : 3 + bytes_at(arguments, size + 1) * (syntax->is_scripted ? 2U : 3U);
    return arguments.size < 3 ? 3 : size;
}

// The inkjets' TIFF mode has binary commands of its own, with a count in or after each.
static size_t tiff_size(Bytes bytes) {
    size_t at = 0;
    while (at < min_size(bytes.size, LONGEST_TIFF) && bytes.data[at] != TIFF_EXIT) {
        const uint8_t byte = bytes.data[at++];
        const size_t extra = byte < 0x80 && byte & 0x10 ? byte & 3U : 0;
        const size_t count = extra == 0   ? byte & 15U
                             : extra == 1 ? bytes_at(bytes, at)
                                          : (size_t)escp_word(bytes, at);
        at += extra + (byte >> 5 == 1 ? count : 0);
    }
    return at + 1;
}

static size_t rows_size(EscpCommand *command, size_t head, uint8_t compression, size_t size) {
    command->data = bytes_after(command->arguments, head);
    if (command->arguments.size < head)
        return head;
    return head + (compression == 0   ? size
                   : compression == 1 ? unpack_runs(command->data, NULL, size)
                                      : tiff_size(command->data));
}

// The size of `bytes` up to and including `end`, or 0 if that is not within LONGEST_SETUP bytes.
static size_t size_through(Bytes bytes, Bytes end) {
    for (size_t at = 0; at < LONGEST_SETUP; at++)
        if (at + end.size > bytes.size || memcmp(bytes.data + at, end.data, end.size) == 0)
            return at + end.size;
    return 0;
}

// ESC ( is followed by a letter, a two-byte length and data. ESC ( R also starts remote mode, whose
// set-up commands run up to ESC NUL NUL NUL.
static size_t extended_size(EscpCommand *command) {
    const Bytes arguments = command->arguments;
    const size_t size = 3 + (size_t)escp_word(arguments, 1);
    command->is_known = bytes_at(arguments, 2) == 0 || is_among(bytes_at(arguments, 0), "^d");
    command->data = bytes_after(arguments, 3);
    if (bytes_at(arguments, 0) != 'R' || size > arguments.size)
        return size;
    return size +
           size_through(bytes_after(arguments, size), (Bytes){(const uint8_t[]){ESC, 0, 0, 0}, 4});
}

// ESC SOH is followed by lines that begin with @EJL.
static size_t job_language_size(Bytes arguments) {
    size_t size = 0;
    for (size_t line = 1; line > 0 && size < LONGEST_SETUP; size += line) {
        const Bytes rest = bytes_after(arguments, size);
        if (rest.size < 2)
            return size + 2;
        line = bytes_start_with(rest, "@E") ? size_through(rest, bytes_of("\n")) : 0;
    }
    return size;
}

// ESC [ starts an IBM command if @, K, T or \ follows, with a length below 256. Otherwise it is
// taken for an ANSI control sequence.
static size_t bracket_size(Bytes arguments) {
    if (is_among(bytes_at(arguments, 0), "@KT\\") && bytes_at(arguments, 2) == 0)
        return 3U + bytes_at(arguments, 1);
    return bytes_span(bytes_before(arguments, LONGEST_ANSI), "0123456789;?") + 1;
}

static size_t fixed_size(EscpCommand *command) {
    // The commands with 0, 1, 2 and 3 bytes of arguments.
    static const char *const codes[] = {"\016\017#012456789<=>@EFGHMOPTg",
                                        "\031 !%+-/3AIJNQRSUW_aijklmpqrstwx", "$\\?cef", ":X"};
    for (size_t size = 0; size < COUNT_OF(codes); size++)
        if (is_among(command->code, codes[size]))
            return size;
    command->is_known = false;
    return 0;
}

static size_t escape_size(const EscpSyntax *syntax, EscpCommand *command) {
    const Bytes arguments = command->arguments;
    const uint8_t first = bytes_at(arguments, 0);
    switch (command->code) {
    case SOH: return job_language_size(arguments);
    case '&': return download_size(syntax, arguments);
    case '(': return extended_size(command);
    case '*': return band_size(command, 3, first, pins_of(first));
    case '^': return band_size(command, 3, first, 9);
    case '.':
        return rows_size(command, 6, first,
                         bytes_at(arguments, 3) * (size_t)divide_up(escp_word(arguments, 4), 8));
    case 'B':
    case 'D': return list_size(arguments);
    case 'b': return 1 + list_size(bytes_after(arguments, 1));
    case 'C': return arguments.size > 0 && first == 0 ? 2 : 1;
    case '[': command->is_known = false; return bracket_size(arguments);
    default: break;
    }
    if (command->code == 'i' && syntax->is_in_graphics_mode)
        return rows_size(command, 7, bytes_at(arguments, 1) & 1,
                         (size_t)escp_word(arguments, 3) *
                             min_size(1024, (size_t)escp_word(arguments, 5)));
    if (!is_among(command->code, image_commands))
        return fixed_size(command);
    const int index = (int)(strchr(image_commands, command->code) - image_commands);
    const int mode = syntax->modes[index] > 0 ? syntax->modes[index] - 1 : index;
    return band_size(command, 2, mode, pins_of(mode));
}

// NEC's Pinwriters add a few commands that start with FS.
static size_t nec_size(EscpCommand *command) {
    command->is_known = is_among(command->code, "3@CEFIRSVZ");
    if (command->code == 'Z')
        return band_size(command, 2, 40, 24);
    return is_among(command->code, "3CEISV") ? 1 : 0;
}

EscpCommand escp_read(const EscpSyntax *syntax, Bytes bytes) {
    const uint8_t first = bytes.data[0];
    if (first != ESC && first != FS)
        return (EscpCommand){.size = 1, .code = first, .is_known = true};
    EscpCommand command = {.size = 2,
                           .prefix = first,
                           .code = bytes_at(bytes, 1),
                           .is_known = true,
                           .arguments = bytes_after(bytes, 2)};
    if (bytes.size > 1 && command.code == ESC)
        return (EscpCommand){.size = 1, .code = NUL, .is_known = true};
    if (bytes.size > 1)
        command.size += first == ESC ? escape_size(syntax, &command) : nec_size(&command);
    const size_t after =
        command.arguments.size - min_size(command.arguments.size, command.size - 2);
    command.arguments.size -= after;
    command.data.size -= min_size(command.data.size, after);
    return command;
}

void escp_follow(EscpSyntax *syntax, const EscpCommand *command) {
    const uint8_t first = bytes_at(command->arguments, 0);
    switch (command->prefix == ESC ? command->code : NUL) {
    case '@': *syntax = (EscpSyntax){.has_24_pins = syntax->has_24_pins}; break;
    case '(': syntax->is_in_graphics_mode |= first == 'G'; break;
    case 'S':
    case 'T': syntax->is_scripted = command->code == 'S'; break;
    case '?':
        if (is_among(first, image_commands))
            syntax->modes[strchr(image_commands, first) - image_commands] =
                (uint8_t)(bytes_at(command->arguments, 1) + 1);
        break;
    default: break;
    }
}
