// Rows of cells as text in a web page.
#include <string.h>

#include "engine/base/numbers.h"
#include "printers/formats/encodings.h"
#include "printers/formats/web/html.h"

enum { MOST_STRIPS = 256, SHORT_TAG = 64 };

// Copying `most`, a constant, is quicker than copying `size`.
static inline void add_short(Buffer *out, const void *bytes, size_t size, size_t most) {
    uint8_t *room = buffer_room(out, most);
    if (room) {
        memcpy(room, bytes, most);
        out->size += size;
    }
}

#define ADD_LITERAL(out, text) add_short(out, text, sizeof(text) - 1, sizeof(text))

static int place_of(const Rgb palette[BASIC_COLOURS], Rgb rgb) {
    for (int i = 0; i < BASIC_COLOURS; i++)
        if (palette[i] == rgb)
            return i;
    return -1;
}

// The page has classes for its own colours. Any other goes in a style.
static void add_ink(const Html *html, Rgb ink, Buffer *classes, Buffer *style) {
    const Theme *page = &html->theme;
    if (ink == page->ink || ink == page->background)
        buffer_add_text(classes, ink == page->ink ? " fi" : " fp");
    else if (place_of(html->legible, ink) >= 0)
        buffer_printf(classes, " f%d", place_of(html->legible, ink));
    else if (place_of(page->palette, ink) >= 0)
        buffer_printf(classes, " k%d", place_of(page->palette, ink));
    else
        buffer_printf(style, "color:#%06x;", ink);
}

static void add_ground(const Html *html, Rgb ground, Buffer *classes, Buffer *style) {
    if (place_of(html->theme.palette, ground) >= 0)
        buffer_printf(classes, " b%d", place_of(html->theme.palette, ground));
    else if (ground == html->theme.ink)
        buffer_add_text(classes, " bi");
    else
        buffer_printf(style, "background:#%06x;", ground);
}

// Frees both lists.
static void add_tag(Buffer *out, Buffer *classes, Buffer *style) {
    if (classes->size + style->size > 0) {
        buffer_add_text(out, "<span");
        if (classes->size > 0)
            buffer_printf(out, " class=\"%s\"", buffer_text(classes) + 1);
        if (style->size > 0)
            buffer_printf(out, " style=\"%s\"", buffer_text(style));
        buffer_add_byte(out, '>');
    }
    out->failed |= classes->failed || style->failed;
    buffer_free(classes);
    buffer_free(style);
}

static const HtmlTag *tag_for(Writer *writer, Looks *looks, Style style) {
    Html *html = writer->state;
    HtmlTag *tag = &html->tags[(size_t)((style * 0x9E3779B97F4A7C15U) >> 56) % REMEMBERED_TAGS];
    if (tag->serial == looks->serial && tag->style == style)
        return tag;
    const Look *look = look_of(looks, style);
    Buffer classes = {0};
    Buffer rules = {0};
    Buffer text = {0};
    if (look->front != PAINT_INK)
        add_ink(html, paint_rgb(&looks->theme, look->front), &classes, &rules);
    if (look->back != PAINT_BACKGROUND)
        add_ground(html, paint_rgb(&looks->theme, look->back), &classes, &rules);
    buffer_printf(&classes, "%s%s", look->bold ? " b" : "", look->italic ? " i" : "");
    if (look->underlined || look->struck || look->overline)
        buffer_printf(&classes, " %s%s%s", look->underlined ? "u" : "", look->struck ? "s" : "",
                      look->overline ? "o" : "");
    if (look->underlined && look->underline != UNDERLINE_SINGLE)
        buffer_printf(&classes, " u%d", look->underline);
    if (look->underlined && look->underline_paint != look->front)
        buffer_printf(&rules, "text-decoration-color:#%06x;",
                      paint_rgb(&looks->theme, look->underline_paint));
    add_tag(&text, &classes, &rules);
    writer->pending.failed |= text.failed;
    *tag = (HtmlTag){
        .style = style, .serial = looks->serial, .size = (uint8_t)min_size(text.size, LONGEST_TAG)};
    tag->is_plain = !look->concealed && !look->is_link && text.size <= SHORT_TAG;
    if (text.data)
        memcpy(tag->text, text.data, tag->size);
    buffer_free(&text);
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
static int add_ascii(const Span *span, int first) {
    Buffer *out = &span->writer->pending;
    uint8_t *room = buffer_room(out, (size_t)(span->count - first));
    int x = first;
    if (!room)
        return span->count - first;
    for (; x < span->count && is_printable(span->codes[x]) && span->codes[x] != '<' &&
           span->codes[x] != '&' && span->codes[x] != '>';
         x++)
        room[x - first] = (uint8_t)span->codes[x];
    out->size += (size_t)(x - first);
    return x - first;
}

static int add_tint(const Span *span, int first) {
    Buffer *out = &span->writer->pending;
    const uint32_t code = span->codes[first];
    const Paint tint = paint_mixed(span->theme, span->look.block, span->look.back, tint_of(code));
    Buffer classes = {0};
    Buffer style = {0};
    buffer_add_text(&classes, " t");
    add_ground(span->writer->state, paint_rgb(span->theme, tint), &classes, &style);
    add_tag(out, &classes, &style);
    int x = first;
    for (; x < span->count && span->codes[x] == code; x++)
        utf8_add(out, code);
    buffer_add_text(out, "</span>");
    return x - first;
}

// Few fonts have these, and none fills the line with them.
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
        x += add_ascii(span, x);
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

// Adds the cells of the tag's style, and gives their end. Gives `x`, and adds nothing, unless they
// are all ASCII that needs no escape.
static int add_plain_span(Buffer *out, const HtmlTag *tag, const Row *row, int x, int end) {
    static const char closing[] = "</span>";
    uint8_t *restrict room = buffer_room(out, SHORT_TAG + (size_t)(end - x) + sizeof closing);
    const uint32_t *restrict codes = row->codes;
    const Style *restrict styles = row->styled ? row->styles : NULL;
    const Style style = tag->style;
    const int start = x;
    if (!room || !tag->is_plain)
        return start;
    memcpy(room, tag->text, SHORT_TAG);
    room += tag->size;
    for (; x < end && (!styles || styles[x] == style); x++) {
        if (!is_printable(codes[x]) || codes[x] == '&' || (codes[x] | 2) == '>')
            return start;
        *room++ = (uint8_t)codes[x];
    }
    memcpy(room, closing, sizeof closing);
    out->size += tag->size + (size_t)(x - start) + (tag->size > 0 ? sizeof closing - 1 : 0);
    return x;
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
    const int end = goes_on ? row->length : row_visible_length(row);
    for (int x = 0; x < end;) {
        const int start = x;
        const Style style = row_style(row, x);
        const HtmlTag *tag = tag_for(writer, looks, style);
        x = add_plain_span(out, tag, row, start, end);
        if (x > start)
            continue;
        for (x = row->styled ? x : end; x < end && row->styles[x] == style;)
            x++;
        const Span span = {writer,   &looks->theme,      *look_of(looks, style),
                           clusters, row->codes + start, x - start};
        const char *link = span.look.is_link ? link_of(looks, style) : NULL;
        if (link) {
            buffer_add_text(out, "<a rel=\"noreferrer\" href=\"");
            add_xml_text(out, link);
            buffer_add_text(out, "\">");
        }
        buffer_add(out, tag->text, tag->size);
        add_cells(&span);
        if (tag->size > 0)
            buffer_add_text(out, "</span>");
        if (link)
            buffer_add_text(out, "</a>");
    }
    if (row->size != ROW_NORMAL)
        buffer_add_text(out, "</span>");
    if (!goes_on)
        buffer_add_byte(out, '\n');
    html->in_line = goes_on;
    writer_drain(writer);
}
