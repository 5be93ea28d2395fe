#include "printers/lettering/system_font.h"

#include <fontconfig/fontconfig.h>
#include <ft2build.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include FT_FREETYPE_H
#include FT_OUTLINE_H

// The proportions, in ems, of a typical monospaced font's cell.
static const double em_advance = 0.602, em_line = 1.2;

struct SystemFonts {
    const char *choice;
    bool started;
    FT_Library library;
    FT_Face chosen;
    FcConfig *config;
    FcFontSet *ranked; // every font, the best match first
    FT_Face *loaded;   // those of them that were needed
};

SystemFonts *system_fonts_open(const char *choice) {
    SystemFonts *fonts = calloc(1, sizeof *fonts);
    if (fonts)
        fonts->choice = choice;
    return fonts;
}

void system_fonts_close(SystemFonts *fonts) {
    if (!fonts)
        return;
    if (fonts->library)
        FT_Done_FreeType(fonts->library);
    if (fonts->ranked)
        FcFontSetDestroy(fonts->ranked);
    if (fonts->config)
        FcConfigDestroy(fonts->config);
    free(fonts->loaded);
    free(fonts);
}

static FT_Face load(const SystemFonts *fonts, const char *path, int index) {
    FT_Face face = NULL;
    if (FT_New_Face(fonts->library, path, index, &face) != 0)
        return NULL;
    if (FT_IS_SCALABLE(face) && face->units_per_EM > 0)
        return face;
    FT_Done_Face(face);
    return NULL;
}

static bool rank(SystemFonts *fonts, const char *name) {
    if (fonts->config)
        return fonts->loaded != NULL;
    fonts->config = FcInitLoadConfigAndFonts();
    FcPattern *pattern = fonts->config ? FcNameParse((const FcChar8 *)name) : NULL;
    if (!pattern)
        return false;
    FcResult result = FcResultMatch;
    FcConfigSubstitute(fonts->config, pattern, FcMatchPattern);
    FcDefaultSubstitute(pattern);
    fonts->ranked = FcFontSort(fonts->config, pattern, FcFalse, NULL, &result);
    FcPatternDestroy(pattern);
    if (fonts->ranked)
        fonts->loaded = calloc((size_t)fonts->ranked->nfont + 1, sizeof(FT_Face));
    return fonts->loaded != NULL;
}

static FT_Face load_ranked(SystemFonts *fonts, int place) {
    const FcPattern *font = fonts->ranked->fonts[place];
    FcChar8 *path = NULL;
    int index = 0;
    if (!fonts->loaded[place] && FcPatternGetString(font, FC_FILE, 0, &path) == FcResultMatch &&
        FcPatternGetInteger(font, FC_INDEX, 0, &index) == FcResultMatch)
        fonts->loaded[place] = load(fonts, (const char *)path, index);
    return fonts->loaded[place];
}

// Fontconfig always offers something, which must not pass for a font that was asked for by name.
static bool answers_to(const FcPattern *font, const char *name) {
    static const char *const generic[] = {"mono", "monospace", "sans", "sans-serif", "serif", NULL};
    FcPattern *asked = FcNameParse((const FcChar8 *)name);
    FcChar8 *wanted = NULL;
    bool answers = false;
    if (asked && FcPatternGetString(asked, FC_FAMILY, 0, &wanted) == FcResultMatch) {
        FcChar8 *family = NULL;
        for (size_t i = 0; generic[i]; i++)
            answers = answers || FcStrCmpIgnoreCase(wanted, (const FcChar8 *)generic[i]) == 0;
        for (int i = 0; FcPatternGetString(font, FC_FAMILY, i, &family) == FcResultMatch; i++)
            answers = answers || FcStrCmpIgnoreCase(wanted, family) == 0;
    }
    if (asked)
        FcPatternDestroy(asked);
    return answers;
}

// Some monospaced fonts say so only in their name, as they have double-width glyphs too.
static bool is_monospaced(FT_Face face) {
    return FT_IS_FIXED_WIDTH(face) || (face->family_name && strstr(face->family_name, "Mono"));
}

static FT_Face find_chosen(SystemFonts *fonts) {
    const char *choice = fonts->choice;
    if (choice && (strchr(choice, '/') || access(choice, R_OK) == 0))
        return load(fonts, choice, 0);
    // Starting fontconfig takes longer than most conversions, so the build names a font's file.
    FT_Face face = choice || getenv("FONTCONFIG_FILE") ? NULL : load(fonts, MONOSPACE_FONT_FILE, 0);
    if (face || !rank(fonts, choice ? choice : "DejaVu Sans Mono,monospace") ||
        fonts->ranked->nfont == 0)
        return face;
    face = load_ranked(fonts, 0);
    const bool suits =
        face && (choice ? answers_to(fonts->ranked->fonts[0], choice) : is_monospaced(face));
    return suits ? face : NULL;
}

bool system_fonts_available(SystemFonts *fonts) {
    if (!fonts->started && FT_Init_FreeType(&fonts->library) == 0)
        fonts->chosen = find_chosen(fonts);
    fonts->started = true;
    return fonts->chosen != NULL;
}

static bool load_glyph(FT_Face face, uint32_t code) {
    const FT_UInt index = face ? FT_Get_Char_Index(face, code) : 0;
    return index != 0 && FT_Load_Glyph(face, index, FT_LOAD_NO_SCALE) == 0 &&
           face->glyph->format == FT_GLYPH_FORMAT_OUTLINE;
}

static FT_Face face_with(SystemFonts *fonts, uint32_t code) {
    if (system_fonts_available(fonts) && load_glyph(fonts->chosen, code))
        return fonts->chosen;
    if (!fonts->library || !rank(fonts, "monospace"))
        return NULL;
    for (int i = 0; i < fonts->ranked->nfont; i++) {
        FcCharSet *characters = NULL;
        if (FcPatternGetCharSet(fonts->ranked->fonts[i], FC_CHARSET, 0, &characters) ==
                FcResultMatch &&
            FcCharSetHasChar(characters, code) && load_glyph(load_ranked(fonts, i), code) &&
            !FT_HAS_COLOR(fonts->loaded[i]))
            return fonts->loaded[i];
    }
    return NULL;
}

typedef struct {
    Outline *outline;
    double across, down, left;
    Point pen;
} Tracer;

static Point placed(const Tracer *tracer, const FT_Vector *vector) {
    return (Point){tracer->left + (double)vector->x * tracer->across,
                   CELL_BASELINE - (double)vector->y * tracer->down};
}

static int add_step(Tracer *tracer, PathStep step) {
    tracer->pen = step.to;
    return !LIST_PUSH(*tracer->outline, step);
}

static int move_to(const FT_Vector *to, void *tracer) {
    return add_step(tracer, (PathStep){.verb = PATH_MOVE, .to = placed(tracer, to)});
}

static int line_to(const FT_Vector *to, void *tracer) {
    return add_step(tracer, (PathStep){.verb = PATH_LINE, .to = placed(tracer, to)});
}

static int conic_to(const FT_Vector *control, const FT_Vector *to, void *context) {
    Tracer *tracer = context;
    return add_step(tracer,
                    path_quadratic(tracer->pen, placed(tracer, control), placed(tracer, to)));
}

static int cubic_to(const FT_Vector *first, const FT_Vector *second, const FT_Vector *to,
                    void *tracer) {
    return add_step(tracer, (PathStep){PATH_CURVE,
                                       placed(tracer, to),
                                       {placed(tracer, first), placed(tracer, second)}});
}

bool system_fonts_outline(SystemFonts *fonts, uint32_t code, int cells, bool bold,
                          Outline *outline) {
    static const FT_Outline_Funcs steps = {move_to, line_to, conic_to, cubic_to, 0, 0};
    FT_Face face = face_with(fonts, code);
    if (!face)
        return false;
    const double em = face->units_per_EM;
    const FT_Glyph_Metrics *metrics = &face->glyph->metrics;
    // A combining mark has no advance; it is centred by its ink.
    const double advance = (double)metrics->horiAdvance;
    const double middle =
        advance > 0 ? advance / 2 : (double)metrics->horiBearingX + (double)metrics->width / 2;
    const FT_Pos weight = bold ? (FT_Pos)(em / 22) : 0;
    Tracer tracer = {
        .outline = outline,
        .across = fmin(CELL_WIDTH / (em * em_advance), cells * CELL_WIDTH / fmax(advance, 1)),
        .down = CELL_HEIGHT / (em * em_line)};
    tracer.left = cells * CELL_WIDTH / 2.0 - (middle + (double)weight / 2) * tracer.across;
    return FT_Outline_EmboldenXY(&face->glyph->outline, weight, weight / 3) == 0 &&
           FT_Outline_Decompose(&face->glyph->outline, &steps, &tracer) == 0;
}
