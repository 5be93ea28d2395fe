// What opens a span of styled text.
#include <string.h>

#include "engine/base/numbers.h"
#include "printers/formats/web/html.h"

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

void html_add_tint_tag(Writer *writer, Rgb tint) {
    Buffer classes = {0};
    Buffer style = {0};
    buffer_add_text(&classes, " t");
    add_ground(writer->state, tint, &classes, &style);
    add_tag(&writer->pending, &classes, &style);
}

void html_make_tag(Writer *writer, Looks *looks, Style style, HtmlTag *tag) {
    const Html *html = writer->state;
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
}
