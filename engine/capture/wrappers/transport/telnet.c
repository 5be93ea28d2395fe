// Telnet's commands (RFC 854), as a capture of the raw connection has them.
#include "engine/base/ascii.h"
#include "engine/base/numbers.h"
#include "engine/capture/wrappers/wrappers.h"

enum { END_OF_RECORD = 239, SE = 240, SB = 250, WILL = 251, WONT = 252, DONT = 254, IAC = 255 };
enum { TRANSMIT_BINARY = 0, LAST_COMMON_OPTION = 49, LONGEST_COMMAND = 4096 };

typedef struct {
    bool is_binary; // RFC 856
} Telnet;

// The size of the command at the start of `bytes`, or 0 if that IAC begins none.
static size_t command_size(Bytes bytes) {
    const uint8_t command = bytes_at(bytes, 1);
    if (is_between(command, WILL, DONT))
        return min_size(3, bytes.size);
    if (command != SB)
        return is_between(command, END_OF_RECORD, SB) ? 2 : 0;
    for (size_t i = 2; i + 1 < min_size(bytes.size, LONGEST_COMMAND); i++)
        if (bytes.data[i] == IAC && bytes.data[++i] == SE)
            return i + 1;
    return 0;
}

// Unless the connection is binary, a CR without LF is sent as CR NUL. Gives the bytes up to the
// first such NUL, which is dropped, or up to the first IAC.
static Cut cut_text(const Telnet *telnet, Bytes bytes, size_t most) {
    size_t at = 0;
    for (; at < most && bytes.data[at] != IAC; at++)
        if (bytes.data[at] == CR && !telnet->is_binary && at + 1 < bytes.size &&
            bytes.data[at + 1] == NUL)
            return (Cut){at + 1, 1};
    return (Cut){at, 0};
}

static Cut cut_commands(Stream *stream, Bytes bytes, size_t most) {
    Telnet *telnet = stream->state;
    if (bytes.data[0] != IAC)
        return cut_text(telnet, bytes, most);
    const uint8_t command = bytes_at(bytes, 1);
    if (command == IAC)
        return (Cut){1, 1};
    if ((command == WILL || command == WONT) && bytes_at(bytes, 2) == TRANSMIT_BINARY)
        telnet->is_binary = command == WILL;
    const size_t size = command_size(bytes);
    return (Cut){size == 0, size};
}

static bool refill(Stream *stream) {
    return stream_cut(stream, cut_commands, LONGEST_COMMAND);
}

// Negotiations must outnumber the IAC bytes that begin no command. A single negotiation counts only
// at the very start, and not if it could be UTF-16's byte order mark.
static bool is_telnet(Bytes head) {
    const bool opens = bytes_at(head, 0) == IAC && bytes_at(head, 1) != DONT;
    size_t negotiations = 0;
    size_t strays = 0;
    while ((head = bytes_after(head, bytes_find(head, "\377"))).size > 0) {
        const bool doubled = bytes_at(head, 1) == IAC;
        const size_t size = doubled ? 2 : command_size(head);
        if (size >= 3 && head.data[2] <= LAST_COMMON_OPTION)
            negotiations++;
        if (size == 0)
            strays++;
        head = bytes_after(head, size > 0 ? size : 1);
    }
    return negotiations > strays && (negotiations > 1 || opens);
}

const char *unwrap_telnet(Stream **stream) {
    static const Layer layer = {.refill = refill, .state_size = sizeof(Telnet)};
    if (!is_telnet(stream_window(*stream, STREAM_CHUNK)))
        return NULL;
    *stream = stream_filter(*stream, &layer);
    return "telnet";
}
