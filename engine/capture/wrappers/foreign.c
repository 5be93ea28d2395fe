#include "engine/capture/wrappers/foreign.h"

#include <string.h>

#include "engine/base/ascii.h"
#include "engine/base/numbers.h"

#define MAGIC(offset, text) offset, text, sizeof(text) - 1

static const struct {
    size_t offset;
    const char *magic;
    size_t size;
    const char *kind;
} kinds[] = {
    {MAGIC(0, "\x89PNG\r\n"), "a PNG image; open it in a viewer"},
    {MAGIC(0, "\xFF\xD8\xFF"), "a JPEG image; open it in a viewer"},
    {MAGIC(0, "GIF87a"), "a GIF image; open it in a viewer"},
    {MAGIC(0, "GIF89a"), "a GIF image; open it in a viewer"},
    {MAGIC(0, "II*\0"), "a TIFF image; open it in a viewer"},
    {MAGIC(0, "MM\0*"), "a TIFF image; open it in a viewer"},
    {MAGIC(0, "%PDF-"), "a PDF document; open it in a viewer"},
    {MAGIC(0, "%!PS"), "PostScript; convert it with ps2pdf"},
    {MAGIC(0, "#PLOT "), "a GNU plot metafile; convert it with plot"},
    {MAGIC(0, "\177ELF"), "an ELF executable; capture its output and convert that"},
    {MAGIC(0, "MZ\x90\0"), "a Windows executable; capture its output and convert that"},
    {MAGIC(0, "\xCF\xFA\xED\xFE"), "a Mach-O executable; capture its output and convert that"},
    {MAGIC(0, "\x1F\x9D\x90"), "compress (.Z) data; unpack it first: zcat FILE | hardcopy"},
    {MAGIC(0, "PK\3\4"), "a zip archive; unpack it first with unzip"},
    {MAGIC(257, "ustar\0"), "a tar archive; unpack it first with tar"},
    {MAGIC(257, "ustar  \0"), "a tar archive; unpack it first with tar"},
};

static Bytes after_any(Bytes bytes, const char *set) {
    return bytes_after(bytes, bytes_span(bytes, set));
}

// A plotter's ESC . and a letter, PCL's ESC E and ESC % 0 B, or an instrument's ETX may come first.
static Bytes after_device_control(Bytes head) {
    for (head = after_any(head, "\3; \r\n");
         bytes_at(head, 0) == ESC && is_among(bytes_at(head, 1), ".E%");
         head = after_any(head, "\3; \r\n"))
        head = after_any(bytes_after(head, head.data[1] == '.' ? 3 : 2),
                         head.data[1] == '%' ? "-01B" : "0123456789;:");
    return head;
}

// Its sequences are ESC, a sign, a small letter, and numbers with letters that end in a capital.
static bool is_pcl(Bytes head) {
    int sequences = 0;
    if (bytes_start_with(head, "\033%-12345X"))
        return true;
    for (head = after_any(head, "\r\n"); bytes_at(head, 0) == ESC;
         head = after_any(bytes_after(head, 1), "\r\n")) {
        if (is_among(bytes_at(head, 1), "E9")) {
            head = bytes_after(head, 1);
            continue;
        }
        if (bytes_start_with(head, "\033%8")) {
            head = bytes_after(head, 2);
            continue;
        }
        if (bytes_at(head, 1) == '(' && is_digit(bytes_at(head, 2))) {
            head = after_any(bytes_after(head, 2), "0123456789");
            continue;
        }
        if (!is_among(bytes_at(head, 1), "&*()") || !is_between(bytes_at(head, 2), 'a', 'z'))
            break;
        // HP's terminals have these too.
        const bool is_shared = head.data[1] == '&' && is_among(head.data[2], "adjsvw");
        head = after_any(bytes_after(head, 3), "0123456789+-.abcdefghijklmnopqrstuvwxyz");
        if (!is_shared && is_between(bytes_at(head, 0), '@', 'Z'))
            sequences++;
    }
    return sequences >= 2;
}

// A reset, or a band of dots whose stated length leads to the end of its line.
static bool is_escp(Bytes head) {
    const size_t start = bytes_find(head, "\033");
    for (size_t i = 0; i < start; i++)
        if (head.data[i] >= ' ')
            return false;
    if (bytes_start_with(bytes_after(head, start), "\033@") || bytes_start_with(head, "\033(G\1") ||
        bytes_contain(bytes_before(head, 40), "\033\1@EJL"))
        return true;
    for (Bytes rest = head; (rest = bytes_after(rest, bytes_find(rest, "\033") + 1)).size > 0 &&
                            head.size - rest.size < 64;) {
        const bool has_mode = rest.data[0] == '*';
        const size_t columns =
            bytes_at(rest, has_mode ? 2 : 1) + 256U * bytes_at(rest, has_mode ? 3 : 2);
        const size_t end = has_mode ? 4 + columns * (bytes_at(rest, 1) >= 32 ? 3 : 1) : 3 + columns;
        if (is_among(rest.data[0], "*KLYZ") && columns >= 8 && columns < 4096 && end < rest.size &&
            is_among(rest.data[end], "\r\n\033"))
            return true;
    }
    return false;
}

// Three instructions in a row, of which one starts the plotter or moves its pen.
static bool is_hpgl(Bytes head) {
    head = after_device_control(head);
    bool plots = false;
    bool punctuated = false;
    for (int instructions = 0; instructions < 3; instructions++) {
        head = after_any(head, "; \r\n");
        if (head.size < 3 || !is_between(head.data[0], 'A', 'Z') ||
            !is_between(head.data[1], 'A', 'Z'))
            return false;
        const char name[] = {' ', (char)head.data[0], (char)head.data[1], '\0'};
        plots = plots || strstr(" IN DF SP PU PD PA SC", name);
        const Bytes arguments = bytes_after(head, 2);
        head = strstr(" LB BP CO", name)
                   ? bytes_after(arguments, min_size(bytes_find(arguments, ";"),
                                                     bytes_find(arguments, "\3") + 1))
                   : after_any(arguments, "0123456789,.+- ");
        if (head.size > 0 && !strchr(";\r\n", head.data[0]) && name[1] != 'L')
            return false;
        punctuated = punctuated || bytes_start_with(head, ";") ||
                     bytes_find(arguments, ",") < arguments.size - head.size;
    }
    return plots && punctuated;
}

const char *foreign_kind(Bytes head) {
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        if (head.size >= kinds[i].offset + kinds[i].size &&
            memcmp(head.data + kinds[i].offset, kinds[i].magic, kinds[i].size) == 0)
            return kinds[i].kind;
    if (is_pcl(head))
        return "a PCL print job; convert it with GhostPCL's gpcl6";
    if (is_escp(head))
        return "an ESC/P print job; convert it with EscaPy, or its pictures with escp2topbm";
    return is_hpgl(head) ? "an HP-GL plot; convert it with hp2xx" : NULL;
}
