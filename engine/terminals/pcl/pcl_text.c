// PCL's characters: a font's pitch, size, style and symbol set.
#include "engine/base/ascii.h"
#include "engine/base/numbers.h"
#include "engine/terminals/pcl/pcl.h"

enum { USUAL_HEIGHT = 12 * POINT, LARGEST_TYPE = 4 * INCH, SMALLEST_TYPE = POINT };

static const PclFont usual_font = {.pitch = INCH / 10, .symbol_set = "CP437"};

static int height_of(const PclFont *font) {
    if (font->height > 0)
        return font->height;
    return font->is_proportional ? USUAL_HEIGHT : font->pitch * CELL_HEIGHT / CELL_WIDTH;
}

// A proportional font's letters are on average a little under half as wide as it is high.
static int width_of(const PclFont *font) {
    return font->is_proportional ? height_of(font) * 15 / 32 : font->pitch;
}

void pcl_shift_font(Pcl *printer, size_t shift) {
    printer->text.shift = shift;
    printer->text.hmi = width_of(&printer->text.fonts[shift]);
}

void pcl_reset_text(Pcl *printer) {
    printer->text = (PclText){.fonts = {usual_font, usual_font}};
    pcl_shift_font(printer, 0);
}

// A character is drawn as wide as the horizontal motion index (HMI), unless that is far from the
// font's own width.
void pcl_print(Terminal *terminal, Pcl *printer, uint8_t byte) {
    const PclText *text = &printer->text;
    const PclFont *font = &text->fonts[text->shift];
    PrintHead *head = &printer->head;
    if (text->wraps && head->x + text->hmi > printer->page.right && head->x > printer->page.left) {
        head->x = printer->page.left;
        pcl_feed(printer, printer->page.vmi);
    }
    const int x = head->x;
    const Type type = {.width = clamp_int(text->hmi, width_of(font) / 2, width_of(font) * 5 / 4),
                       .height = height_of(font),
                       .leading = max_int(printer->page.vmi, height_of(font) * 3 / 4),
                       .bold = font->is_bold,
                       .italic = font->is_italic,
                       .underlined = text->is_underlined};
    head_print(terminal, head,
               byte > DEL
                   ? code_page_character(terminal, &printer->code_page, font->symbol_set, byte)
               : is_printable(byte) ? byte
                                    : ' ',
               &type);
    head->x = on_paper(x + text->hmi);
    printer->page.is_home = false;
}

// ESC ( # letter, or ESC ) # letter for the secondary font.
static const char *select_symbol_set(PclFont *font, const PclCommand *command) {
    static const struct {
        int number;
        uint8_t letter;
        const char *encoding;
    } sets[] = {{0, 'U', "ASCII"},      {8, 'U', "HP-ROMAN8"},  {10, 'U', "CP437"},
                {12, 'U', "CP850"},     {17, 'U', "CP852"},     {19, 'U', "CP1252"},
                {9, 'U', "CP1252"},     {9, 'E', "CP1250"},     {0, 'N', "ISO-8859-1"},
                {2, 'N', "ISO-8859-2"}, {9, 'N', "ISO-8859-15"}};
    for (size_t i = 0; i < COUNT_OF(sets); i++)
        if (sets[i].number == command->value && sets[i].letter == command->letter) {
            font->symbol_set = sets[i].encoding;
            return "symbol set";
        }
    return NULL;
}

static void set_pitch(PclFont *font, double per_inch) {
    if (per_inch > 0)
        font->pitch = clamp_int(on_paper(INCH / per_inch), SMALLEST_TYPE, LARGEST_TYPE);
    font->height = font->is_proportional ? font->height : 0;
}

static const char *select_font(Terminal *terminal, PclFont *font, const PclCommand *command) {
    const double value = command->value;
    switch (PCL(0, command->group, command->letter)) {
    case PCL(0, 0, '@'): *font = usual_font; return "default font";
    case PCL(0, 's', 'B'): font->is_bold = value > 0; return "stroke weight";
    case PCL(0, 's', 'H'): set_pitch(font, value); return "pitch";
    case PCL(0, 's', 'P'):
        font->is_proportional = value == 1;
        if (font->is_proportional)
            report_warn(terminal->wiring.report, terminal->command_offset,
                        "a proportional font is printed at a fixed pitch; GhostPCL's gpcl6 has the "
                        "printer's fonts");
        return "spacing";
    case PCL(0, 's', 'S'): font->is_italic = ((int)value & 3) != 0; return "style";
    case PCL(0, 's', 'Q'):
    case PCL(0, 's', 'T'): return "does not change the page";
    case PCL(0, 's', 'V'):
        font->height = clamp_int(on_paper(value * POINT), SMALLEST_TYPE, LARGEST_TYPE);
        return "height";
    default: return command->group == NUL ? select_symbol_set(font, command) : NULL;
    }
}

const char *pcl_text_command(Terminal *terminal, Pcl *printer, const PclCommand *command) {
    PclText *text = &printer->text;
    const double value = command->value;
    if (is_among(command->family, "()")) {
        const size_t shift = command->family == '(' ? 0 : 1;
        const char *meaning = select_font(terminal, &text->fonts[shift], command);
        if (meaning && shift == text->shift)
            pcl_shift_font(printer, shift);
        return meaning;
    }
    switch (pcl_key(command)) {
    case PCL('&', 'd', '@'): text->is_underlined = false; return "underline off";
    case PCL('&', 'd', 'D'): text->is_underlined = true; return "underline";
    case PCL('&', 'k', 'H'):
        text->hmi = clamp_int(on_paper(value * INCH / 120), 0, LARGEST_TYPE);
        return "horizontal motion index";
    case PCL('&', 'k', 'S'): {
        // 1 and 3 are a ThinkJet's expanded pitches.
        static const double pitches[] = {10, 6, 50.0 / 3, 32.0 / 3, 12};
        set_pitch(&text->fonts[text->shift], pitches[value >= 0 && value <= 4 ? (int)value : 0]);
        pcl_shift_font(printer, text->shift);
        return "pitch mode";
    }
    case PCL('&', 'p', 'X'):
        for (size_t i = 0; i < command->data.size; i++)
            pcl_print(terminal, printer, command->data.data[i]);
        return "transparent text";
    case PCL('&', 's', 'C'): text->wraps = value == 0; return "wrap at the margin";
    default: return NULL;
    }
}
