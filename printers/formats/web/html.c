// The page around the lines: its head, its sections and blocks, and its pictures.
#include "printers/formats/web/html.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "engine/base/unicode.h"
#include "engine/base/version.h"
#include "printers/formats/encodings.h"

// The numbers of the lines are drawn by a counter, so that copying leaves them out.
static const char rules[] =
    "body{margin:1.5em;font:15px/18px 'DejaVu Sans "
    "Mono',Menlo,Consolas,monospace;font-variant-ligatures:none}\n"
    "h1,h2{font-family:system-ui,sans-serif;line-height:1.3;overflow-wrap:anywhere}\n"
    "h1{font-size:1.5em}h2{font-size:1.1em;margin-top:2em;border-bottom:1px solid #8886}\n"
    "section{counter-reset:line}\n"
    "pre{font:inherit;margin:1em 0;width:max-content;position:relative;z-index:0}\n"
    "pre.screen{padding:.6em 1ch .6em 0;border:1px solid #8886;border-radius:6px}\n"
    "pre img{position:absolute;left:7ch;z-index:-1}\n"
    "figure{margin:1em 0}figure>svg{max-width:100%;height:auto}\n"
    "a{color:inherit}\n"
    "a[id]{display:inline-block;width:5ch;margin-right:2ch;direction:rtl;color:#888;text-"
    "decoration:none;user-select:none}\n"
    "a[id]::before{counter-increment:line;content:counter(line);font-size:80%;line-height:1}\n"
    "a:target{background:#fc46}\n"
    "@media "
    "print{a[id]{display:none}pre{width:auto;white-space:pre-wrap}body{font-size:9pt;line-height:1."
    "2}}\n"
    "pre span{padding:.5px 0}\n"
    ".b{font-weight:bold}.i{font-style:italic}\n"
    ".u{text-decoration-line:underline}.s{text-decoration-line:line-through}.o{text-decoration-"
    "line:overline}\n"
    ".us{text-decoration-line:underline line-through}.uo{text-decoration-line:underline overline}\n"
    ".so{text-decoration-line:line-through overline}.uso{text-decoration-line:underline "
    "line-through overline}\n"
    ".u1{text-decoration-style:double}.u2{text-decoration-style:wavy}.u3{text-decoration-style:"
    "dotted}.u4{text-decoration-style:dashed}\n"
    "pre .w,pre .n,pre .g,pre .x{display:inline-block;padding:0;height:1.2em;vertical-align:top}\n"
    ".w{width:2ch;text-align:center}.n,.g{width:1ch}\n"
    ".g{position:relative;-webkit-text-fill-color:transparent}\n"
    ".g "
    "svg{position:absolute;left:0;top:0;width:100%;height:100%;fill:currentColor;overflow:visible}"
    "\n"
    ".t{-webkit-text-fill-color:transparent}\n"
    ".x{transform:scale(2,1);transform-origin:0 0}\n"
    ".x2{transform:scale(2);clip-path:inset(0 0 50%)}.x3{transform:scale(2);transform-origin:0 "
    "100%;clip-path:inset(50% 0 0)}\n";

static void add_pair(Buffer *out, const Theme *theme) {
    buffer_add_text(out, "color:");
    add_hex_colour(out, paint_rgb(theme, PAINT_INK));
    if (theme->background != RGB_NONE) {
        buffer_add_text(out, ";background:");
        add_hex_colour(out, theme->background);
    }
}

static void add_head(Writer *writer, Html *html, const Theme *theme) {
    Buffer *out = &writer->pending;
    html->theme = *theme;
    html->has_head = true;
    buffer_add_text(out,
                    "<!DOCTYPE html>\n<html>\n<head>\n<meta charset=\"utf-8\">\n"
                    "<meta name=\"viewport\" content=\"width=device-width,initial-scale=1\">\n"
                    "<meta name=\"generator\" content=\"hardcopy " HARDCOPY_VERSION "\">\n<title>");
    add_xml_text(out, writer_title(writer));
    buffer_printf(out, "</title>\n<style>\n%sbody{", rules);
    add_pair(out, theme);
    buffer_printf(
        out, "}:root{color-scheme:%s}\n.fi{color:#%06x}.fp{color:#%06x}.bi{background:#%06x}\n",
        theme_is_dark(theme) ? "dark" : "light", paint_rgb(theme, PAINT_INK),
        paint_rgb(theme, PAINT_BACKGROUND), paint_rgb(theme, PAINT_INK));
    for (int i = 0; i < BASIC_COLOURS; i++) {
        const Rgb rgb = theme->palette[i];
        html->legible[i] =
            paint_rgb(theme, paint_legible(theme, PAINT_RGB + rgb, PAINT_BACKGROUND));
        buffer_printf(out, ".f%d{color:#%06x}.k%d{color:#%06x}.b%d{background:#%06x}\n", i,
                      html->legible[i], i, rgb, i, rgb);
    }
    buffer_add_text(out, "</style>\n</head>\n<body>\n");
    if (writer->options->title) {
        buffer_add_text(out, "<h1>");
        add_xml_text(out, writer->options->title);
        buffer_add_text(out, "</h1>\n");
    }
}

static void begin_part(Writer *writer, Html *html, const Theme *theme) {
    Buffer *out = &writer->pending;
    if (!html->has_head)
        add_head(writer, html, theme);
    if (!writer->origin.first)
        return;
    writer->origin.first = false;
    html->lines = 0;
    memset(html->tags, 0, sizeof html->tags);
    buffer_printf(out, "%s<section id=\"s%" PRIu64 "\">\n", html->in_section ? "</section>\n" : "",
                  ++html->sections);
    html->in_section = true;
    if (writer->has_several_inputs || writer->options->headers) {
        buffer_add_text(out, "<h2>");
        add_xml_text(out, writer->origin.source);
        buffer_add_text(out, "</h2>\n");
    }
}

void html_begin_block(Writer *writer, const Theme *theme, const Grid *screen) {
    Html *html = writer->state;
    Buffer *out = &writer->pending;
    html_end_block(writer);
    begin_part(writer, html, theme);
    buffer_add_text(out, "<pre");
    if (screen)
        buffer_printf(out, " class=\"screen\" style=\"min-width:%dch;", screen->width + 7);
    if (!same_pair(theme, &html->theme)) {
        buffer_add_text(out, screen ? "" : " class=\"screen\" style=\"min-width:87ch;");
        add_pair(out, theme);
    }
    buffer_add_text(out, screen || !same_pair(theme, &html->theme) ? "\">" : ">");
    html->in_block = true;
}

void html_end_block(Writer *writer) {
    Html *html = writer->state;
    html_end_picture(writer);
    if (html->in_block)
        buffer_add_text(&writer->pending, "</pre>\n");
    html->in_block = html->in_line = false;
}

static bool write_sheet(Writer *writer, const Sheet *sheet, const Page *page) {
    Html *html = writer->state;
    begin_part(writer, html, &sheet->theme);
    buffer_add_text(&writer->pending, "<figure>");
    svg_begin(writer, page, &sheet->theme);
    svg_add_sheet(writer, &html->glyphs, sheet);
    svg_end(writer);
    buffer_add_text(&writer->pending, "</figure>\n");
    return !writer->report->failed && writer_drain(writer);
}

static bool finish(Writer *writer) {
    buffer_add_text(&writer->pending, "</section>\n</body>\n</html>\n");
    return true;
}

static void release(Writer *writer) {
    Html *html = writer->state;
    sheet_free(&html->strips);
    buffer_free(&html->narrowed);
    free(html->span_ends.items);
    free(html->glyphs.numbers.items);
}

const Format html_format = {.name = "html",
                            .extension = "html",
                            .medium = &web_medium,
                            .state_size = sizeof(Html),
                            .write_sheet = write_sheet,
                            .finish = finish,
                            .release = release};
