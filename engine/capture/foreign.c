#include "engine/capture/foreign.h"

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
    {MAGIC(4, "1AY&SY"), "bzip2 data; unpack it first: bzcat FILE | hardcopy"},
    {MAGIC(0, "\3757zXZ\0"), "xz data; unpack it first: xzcat FILE | hardcopy"},
    {MAGIC(0, "\x28\xB5\x2F\xFD"), "zstd data; unpack it first: zstdcat FILE | hardcopy"},
    {MAGIC(0, "\x1F\x9D\x90"), "compress (.Z) data; unpack it first: zcat FILE | hardcopy"},
    {MAGIC(0, "PK\3\4"), "a zip archive; unpack it first with unzip"},
    {MAGIC(257, "ustar\0"), "a tar archive; unpack it first with tar"},
    {MAGIC(257, "ustar  \0"), "a tar archive; unpack it first with tar"},
};

// Three instructions in a row, of which one starts the plotter or moves its pen.
static bool is_hpgl(Bytes head) {
    int instructions = 0;
    bool plots = false;
    // Device control, such as ESC . ( or ESC . I 81;;17:, may come first.
    while (bytes_start_with(head, "\033.") || bytes_start_with(head, "\033E") ||
           bytes_start_with(head, "\033%"))
        do
            head = bytes_after(head, head.size > 2 && head.data[0] == ESC && head.data[1] == '.' ? 3
                                     : head.data[0] == ESC                                       ? 2
                                                           : 1);
        while (head.size > 0 && head.data[0] != ESC &&
               (!is_between(head.data[0], 'A', 'Z') || head.data[0] == 'B'));
    for (; instructions < 3; instructions++) {
        while (head.size > 0 && (head.data[0] <= ' ' || head.data[0] == ';'))
            head = bytes_after(head, 1);
        if (head.size < 3 || !is_between(head.data[0], 'A', 'Z') ||
            !is_between(head.data[1], 'A', 'Z'))
            break;
        const char name[] = {' ', (char)head.data[0], (char)head.data[1], '\0'};
        plots = plots || strstr(" IN DF SP PU PD PA SC", name);
        size_t at = 2;
        while (at < head.size && head.data[at] != NUL && strchr("0123456789,.+- ", head.data[at]))
            at++;
        if (at < head.size && head.data[at] != ';')
            break;
        head = bytes_after(head, at);
    }
    return instructions == 3 && plots;
}

const char *foreign_kind(Bytes head) {
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        if (head.size >= kinds[i].offset + kinds[i].size &&
            memcmp(head.data + kinds[i].offset, kinds[i].magic, kinds[i].size) == 0)
            return kinds[i].kind;
    return is_hpgl(head) ? "an HP-GL plot; convert it with hp2xx" : NULL;
}
