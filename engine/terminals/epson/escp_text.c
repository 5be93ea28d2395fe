// ESC/P's characters: pitch, style and national sets.
#include <string.h>
#include <uchar.h>

#include "engine/base/ascii.h"
#include "engine/base/numbers.h"
#include "engine/terminals/epson/escp.h"

enum { CELL = INCH / 6, PICA = INCH / 10, ELITE = INCH / 12, LEGAL_SET = 64 };

// The national character sets of ESC R. Each row replaces the ASCII characters of the first.
static const char32_t *const nations[] = {
    U"#$@[\\]^`{|}~", // USA
    U"#$à°ç§^`éùè¨",  // France
    U"#$§ÄÖÜ^`äöüß",  // Germany
    U"£$@[\\]^`{|}~", // United Kingdom
    U"#$@ÆØÅ^`æøå~",  // Denmark I
    U"#¤ÉÄÖÅÜéäöåü",  // Sweden
    U"#$@°\\é^ùàòèì", // Italy
    U"₧$@¡Ñ¿^`¨ñ}~",  // Spain I
    U"#$@[¥]^`{|}~",  // Japan
    U"#¤ÉÆØÅÜéæøåü",  // Norway
    U"#$ÉÆØÅÜéæøåü",  // Denmark II
    U"#$á¡Ñ¿é`íñóú",  // Spain II
    U"#$á¡Ñ¿éüíñóú",  // Latin America
    U"#$@[₩]^`{|}~",  // Korea
    U"#$§°’”¶`©®†™",  // legal
};

static uint32_t national_character(uint8_t nation, uint8_t byte) {
    for (size_t i = 0; nation > 0 && nations[0][i]; i++)
        if (nations[0][i] == byte)
            return nations[nation][i];
    return byte;
}

// Widths are in 1/120 inch for 9 pins, and 1/360 for 24. The last row of each table is the default.
static int proportional_width(const Escp *printer, uint32_t code) {
    typedef struct {
        const char *characters;
        int width;
    } Width;
    static const Width for_9[] = {{"!'`|", 5}, {"(),.:;", 6},       {"\"1I[]il", 8},
                                  {"j{}", 9},  {"/<>XZ\\fkxz", 10}, {"Jbcdghnpqrt", 11},
                                  {NULL, 12}};
    static const Width for_24[] = {{"!',.:;`il|", 18},
                                   {"()I[]fjt{}", 24},
                                   {"MUWmw", 42},
                                   {"%&@ABCDEFGHKLNOPQRSTVXYbdghknpquvy", 36},
                                   {NULL, 30}};
    const Width *width = printer->syntax.has_24_pins ? for_24 : for_9;
    while (width->characters && !is_among(code, width->characters))
        width++;
    return width->width * (INCH / (printer->syntax.has_24_pins ? 360 : 120));
}

// Condensed pica is 17.14 characters to the inch, and condensed elite 20.
int escp_column_width(const Escp *printer) {
    const EscpText *text = &printer->text;
    const int pitch = text->is_proportional ? PICA : text->pitch;
    if (!text->is_condensed)
        return pitch;
    return pitch == PICA ? INCH * 7 / 120 : pitch == ELITE ? INCH / 20 : pitch;
}

static int widening(const EscpText *text) {
    return text->is_wide || text->is_wide_for_line ? 2 : 1;
}

static int width_of(const Escp *printer, uint32_t code) {
    const EscpText *text = &printer->text;
    return widening(text) * (text->is_proportional
                                 ? proportional_width(printer, code) / (text->is_condensed ? 2 : 1)
                                 : escp_column_width(printer));
}

static Type type_of(const Escp *printer, uint32_t code) {
    const EscpText *text = &printer->text;
    const int height = text->is_tall ? 2 * CELL : CELL;
    const int spacing = printer->form.line_spacing;
    return (Type){.width = width_of(printer, code),
                  .height = text->script == SCRIPT_NONE ? height : height * 2 / 3,
                  .rise = text->script == SCRIPT_SUPER ? height / 4
                          : text->script == SCRIPT_SUB ? -height / 7
                                                       : 0,
                  .baseline = baseline_in(CELL),
                  .leading = spacing >= INCH / 10 ? spacing : CELL,
                  .bold = text->is_bold || text->is_double_struck,
                  .italic = text->is_italic,
                  .underlined = text->is_underlined,
                  .colour = printer->ribbon};
}

void escp_print(Terminal *terminal, Escp *printer, uint8_t byte) {
    const EscpText *text = &printer->text;
    PrintHead *head = &printer->head;
    const bool is_italic = byte > DEL && text->has_italic_half;
    const uint32_t code = byte > DEL && !is_italic
                              ? code_page_character(terminal, &printer->code_page, "CP437", byte)
                              : national_character(text->nation, byte & DEL);
    if (head->x + width_of(printer, code) > printer->form.right && head->x > printer->form.left)
        escp_line_feed(printer);
    Type type = type_of(printer, code);
    type.italic |= is_italic;
    head_print(terminal, head, code < ' ' || code == DEL ? ' ' : code, &type);
    head->x += text->extra_space * widening(text);
}

void escp_backspace(Escp *printer) {
    const int x = printer->head.x - width_of(printer, ' ') - printer->text.extra_space;
    printer->head.x = x >= printer->form.left ? x : printer->head.x;
}

// ESC !
static const char *master_select(EscpText *text, uint8_t bits) {
    text->pitch = bits & 1 ? ELITE : PICA;
    text->is_proportional = bits & 2;
    text->is_condensed = bits & 4;
    text->is_bold = bits & 8;
    text->is_double_struck = bits & 16;
    text->is_wide = bits & 32;
    text->is_italic = bits & 64;
    text->is_underlined = bits & 128;
    return "master select";
}

static const char *select_nation(EscpText *text, uint8_t nation) {
    const size_t legal = COUNT_OF(nations) - 1;
    if (nation >= legal && nation != LEGAL_SET)
        return NULL;
    text->nation = nation == LEGAL_SET ? (uint8_t)legal : nation;
    return "national set";
}

static const char *set(bool *mode, bool is_on, const char *meaning) {
    *mode = is_on;
    return meaning;
}

// An on/off argument may be the byte 0 or 1, or the digit '0' or '1'.
const char *escp_text_command(Escp *printer, const EscpCommand *command) {
    EscpText *text = &printer->text;
    const uint8_t first = bytes_at(command->arguments, 0);
    const bool is_on = first & 1;
    switch (command->code) {
    case SO: return set(&text->is_wide_for_line, true, "double width for the line");
    case SI: return set(&text->is_condensed, true, "condensed");
    case ' ':
        text->extra_space =
            first * INCH / (printer->syntax.has_24_pins && !text->is_draft ? 180 : 120);
        return "space between characters";
    case '!': return master_select(text, first);
    case '-': return set(&text->is_underlined, is_on, "underline");
    case '4': return set(&text->is_italic, true, "italic");
    case '5': return set(&text->is_italic, false, "italic off");
    case '6': return set(&text->has_upper_controls, false, "upper control codes off");
    case '7': return set(&text->has_upper_controls, true, "upper control codes");
    case 'E': return set(&text->is_bold, true, "bold");
    case 'F': return set(&text->is_bold, false, "bold off");
    case 'G': return set(&text->is_double_struck, true, "double strike");
    case 'H': return set(&text->is_double_struck, false, "double strike off");
    case 'M': text->pitch = ELITE; return "12 cpi";
    case 'P': text->pitch = PICA; return "10 cpi";
    case 'R': return select_nation(text, first);
    case 'S': text->script = is_on ? SCRIPT_SUB : SCRIPT_SUPER; return "superscript or subscript";
    case 'T': text->script = SCRIPT_NONE; return "superscript and subscript off";
    case 'W': text->is_wide_for_line = false; return set(&text->is_wide, is_on, "double width");
    case 'g': text->pitch = INCH / 15; return "15 cpi";
    case 'p': return set(&text->is_proportional, is_on, "proportional");
    case 't': return set(&text->has_italic_half, (first & 3) == 0, "character table");
    case 'w': return set(&text->is_tall, is_on, "double height");
    case 'x': return set(&text->is_draft, !is_on, "draft or letter quality");
    default: return NULL;
    }
}
