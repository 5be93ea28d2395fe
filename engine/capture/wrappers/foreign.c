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

// Three instructions in a row, of which one starts the plotter or moves its pen.
static bool is_hpgl(Bytes head) {
    // Device control may come first: ESC . and a letter, or PCL's ESC E and ESC % 0 B.
    while (bytes_start_with(head, "\033.") || bytes_start_with(head, "\033E") ||
           bytes_start_with(head, "\033%"))
        head = after_any(bytes_after(head, head.data[1] == '.' ? 3 : 2),
                         head.data[1] == '%' ? "-01B" : "0123456789;:");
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
    return is_hpgl(head) ? "an HP-GL plot; convert it with hp2xx" : NULL;
}
