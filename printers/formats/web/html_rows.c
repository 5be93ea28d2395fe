// Rows of cells as text in a web page.
#include <string.h>

#include "engine/base/numbers.h"
#include "printers/formats/encodings.h"
#include "printers/formats/web/html.h"
#include "printers/formats/web/html_spans.h"

enum { MOST_STRIPS = 256, SHORT_TEXT = 32 };

// Copying `most`, a constant, is quicker than copying `size`.
static inline void add_short(Buffer *out, const void *bytes, size_t size, size_t most) {
    uint8_t *room = buffer_room(out, most);
    if (room) {
        memcpy(room, bytes, most);
        out->size += size;
    }
}

#define ADD_LITERAL(out, text) add_short(out, text, sizeof(text) - 1, sizeof(text))

static inline const HtmlTag *tag_for(Writer *writer, Looks *looks, Style style) {
    Html *html = writer->state;
    HtmlTag *tag = &html->tags[(size_t)((style * 0x9E3779B97F4A7C15U) >> 55) % REMEMBERED_TAGS];
    if (tag->serial != looks->serial || tag->style != style)
        html_make_tag(writer, looks, style, tag);
    return tag;
}

// Cells of one style.
typedef struct {
    Writer *writer;
    const Theme *theme;
    Look look;
    const Clusters *clusters;
    const uint32_t *codes;
    int count;
} Span;

// Each of the next four gives the number of cells that it has added.
static int add_as_they_are(const Span *span, int first) {
    Buffer *out = &span->writer->pending;
    const uint32_t *codes = span->codes;
    uint8_t *const room = buffer_room(out, 4 * (size_t)(span->count - first));
    uint8_t *end = room;
    int x = first;
    if (!room)
        return span->count - first;
    for (; x < span->count; x++) {
        if (needs_no_escape(codes + x, 1))
            *end++ = (uint8_t)codes[x];
        else if (is_between(codes[x], 0xA0, U'▀' - 1) &&
                 (x + 1 == span->count || codes[x + 1] != WIDE_TAIL))
            end += utf8_encode(codes[x], end);
        else
            break;
    }
    out->size += (size_t)(end - room);
    return x - first;
}

static int add_tint(const Span *span, int first) {
    Buffer *out = &span->writer->pending;
    const uint32_t code = span->codes[first];
    const Paint tint = paint_mixed(span->theme, span->look.block, span->look.back, tint_of(code));
    html_add_tint_tag(span->writer, paint_rgb(span->theme, tint));
    int x = first;
    for (; x < span->count && span->codes[x] == code; x++)
        utf8_add(out, code);
    buffer_add_text(out, "</span>");
    return x - first;
}

// Draws a block graphic or a Powerline symbol as inline SVG. Few fonts have these characters, and
// none fills the line's height with them.
static int add_drawn(const Span *span, int x) {
    static const Face face = {.kind = FACE_STROKE};
    Writer *writer = span->writer;
    Html *html = writer->state;
    Buffer *out = &writer->pending;
    const Glyph *glyph = lettering_glyph(writer->lettering, &face, span->codes[x], writer->report);
    bool is_new = false;
    const size_t number = glyph ? svg_glyph_number(&html->glyphs, glyph, &is_new) : 0;
    out->failed |= number == 0;
    buffer_add_text(out, "<span class=\"g\"");
    if (is_block_graphic(span->codes[x]) && span->look.block != span->look.front)
        buffer_printf(out, " style=\"color:#%06x\"", paint_rgb(span->theme, span->look.block));
    buffer_add_byte(out, '>');
    utf8_add(out, span->codes[x]);
    buffer_add_text(out, "<svg viewBox=\"0 0 600 1000\" preserveAspectRatio=\"none\">");
    if (is_new)
        svg_define_glyph(out, glyph, number);
    else
        buffer_printf(out, "<use href=\"#g%zu\"/>", number);
    buffer_add_text(out, "</svg></span>");
    return 1;
}

// A font for wide characters has widths of its own, so each gets a box of its cells' width.
static int add_character(const Span *span, int x) {
    Buffer *out = &span->writer->pending;
    Emoji whole;
    const bool is_emoji =
        span->codes[x] >= U'▀' &&
        emoji_sequence_at(span->codes + x, span->count - x, span->clusters, &whole);
    if (!is_emoji) {
        whole.count = clusters_expand(span->clusters, span->codes[x], whole.codes);
        whole.cells = x + 1 < span->count && span->codes[x + 1] == WIDE_TAIL ? 2 : 1;
    }
    const bool has_box = is_emoji || whole.cells > 1;
    if (has_box)
        buffer_add_text(out, whole.cells > 1 ? "<span class=\"w\">" : "<span class=\"n\">");
    for (size_t i = 0; i < whole.count; i++)
        add_xml_character(out, whole.codes[i]);
    if (has_box)
        buffer_add_text(out, "</span>");
    return whole.cells;
}

static void add_cells(const Span *span) {
    if (span->look.concealed)
        buffer_repeat(&span->writer->pending, ' ', (size_t)span->count);
    for (int x = 0; x < span->count && !span->look.concealed;) {
        x += add_as_they_are(span, x);
        if (x == span->count)
            break;
        const uint32_t code = span->codes[x];
        if (code == WIDE_TAIL)
            x++;
        else if (tint_of(code) > 0)
            x += add_tint(span, x);
        else if (is_block_graphic(code) || is_between(code, 0xE0A0, 0xE0A3) ||
                 is_between(code, 0x1FB76, 0x1FB7B))
            x += add_drawn(span, x);
        else
            x += add_character(span, x);
    }
}

static void add_anchor(Buffer *out, Html *html) {
    uint8_t name[48] = {'s'};
    uint8_t *end = name;
    if (html->sections > 1) {
        end = write_integer(name + 1, (int)html->sections);
        *end++ = '-';
    }
    *end++ = 'L';
    end = write_integer(end, (int)(++html->lines & INT32_MAX));
    ADD_LITERAL(out, "<a id=\"");
    add_short(out, name, (size_t)(end - name), sizeof name);
    ADD_LITERAL(out, "\" href=\"#");
    add_short(out, name, (size_t)(end - name), sizeof name);
    ADD_LITERAL(out, "\"></a>");
}

// `text` has SHORT_TEXT bytes to read past its end.
static void add_plain_span(Buffer *out, const HtmlTag *tag, Bytes text) {
    static const char closing[] = "</span>";
    uint8_t *restrict room = buffer_room(out, SHORT_TAG + text.size + SHORT_TEXT + sizeof closing);
    if (!room)
        return;
    const size_t tag_size = tag->size;
    memcpy(room, tag->text, SHORT_TAG);
    memcpy(room + tag_size, text.data, SHORT_TEXT);
    if (text.size > SHORT_TEXT)
        memcpy(room + tag_size, text.data, text.size);
    memcpy(room + tag_size + text.size, closing, sizeof closing);
    out->size += tag_size + text.size + (tag_size > 0 ? sizeof closing - 1 : 0);
}

static void add_span(const Span *span, const HtmlTag *tag, const char *link) {
    Buffer *out = &span->writer->pending;
    if (link) {
        buffer_add_text(out, "<a rel=\"noreferrer\" href=\"");
        add_xml_text(out, link);
        buffer_add_text(out, "\">");
    }
    buffer_add(out, tag->text, tag->size);
    add_cells(span);
    if (tag->size > 0)
        buffer_add_text(out, "</span>");
    if (link)
        buffer_add_text(out, "</a>");
}

static void add_spans(Writer *writer, Looks *looks, const Row *row, const Clusters *clusters,
                      int end) {
    Html *html = writer->state;
    uint8_t *text = buffer_room(&html->narrowed, (size_t)end + SHORT_TEXT);
    if (!report_allocated(writer->report, text && LIST_RESERVE(html->span_ends, (size_t)end + 1)))
        return;
    const bool is_ascii = find_spans(row, end, text, html->span_ends.items);
    const int *next = html->span_ends.items;
    for (int x = 0; x < end; x = *next++) {
        const Style style = row->styled ? row->styles[x] : 0;
        const HtmlTag *tag = tag_for(writer, looks, style);
        const Bytes part = {text + x, (size_t)(*next - x)};
        if (tag->is_plain && (is_ascii || needs_no_escape(row->codes + x, *next - x))) {
            add_plain_span(&writer->pending, tag, part);
            continue;
        }
        const Span span = {writer,   &looks->theme,  *look_of(looks, style),
                           clusters, row->codes + x, *next - x};
        add_span(&span, tag, span.look.is_link ? link_of(looks, style) : NULL);
    }
}

void html_end_picture(Writer *writer) {
    Sheet *strips = &((Html *)writer->state)->strips;
    Buffer *out = &writer->pending;
    if (strips->height == 0)
        return;
    sheet_join_strips(strips);
    out->failed |= strips->failed;
    for (size_t i = 0; i < strips->pictures.count; i++) {
        const Box box = strips->pictures.items[i].box;
        buffer_printf(out, "<img alt=\"\" style=\"width:%gch;height:%gem;margin-top:%gem\" src=\"",
                      box.width, box.height * 1.2, (box.y - strips->height) * 1.2);
        add_image_address(out, strips->pictures.items[i].image);
        buffer_add_text(out, "\">");
    }
    sheet_reset(strips);
}

void html_add_row(Writer *writer, Looks *looks, const Row *row, const Clusters *clusters,
                  bool goes_on) {
    static const char *const sizes[] = {"", "<span class=\"x\">", "<span class=\"x x2\">",
                                        "<span class=\"x x3\">"};
    Html *html = writer->state;
    Buffer *out = &writer->pending;
    const Strip *strip = &row->strip;
    if (!html->in_line && (!strip->image || html->strips.pictures.count == MOST_STRIPS))
        html_end_picture(writer);
    if (strip->image) {
        const Box box = {0, html->strips.height++, (double)strip->image->width / strip->cell_width,
                         1};
        sheet_add_picture(&html->strips,
                          (Picture){.box = box, .image = strip->image, .is_strip = true});
    }
    if (!html->in_line)
        add_anchor(out, html);
    if (row->size != ROW_NORMAL)
        buffer_add_text(out, sizes[row->size]);
    add_spans(writer, looks, row, clusters, goes_on ? row->length : row_visible_length(row));
    if (row->size != ROW_NORMAL)
        buffer_add_text(out, "</span>");
    if (!goes_on)
        buffer_add_byte(out, '\n');
    html->in_line = goes_on;
    writer_drain(writer);
}
