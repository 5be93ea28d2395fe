#include "engine/capture/reading/detect.h"

#include <string.h>

#include "engine/base/numbers.h"
#include "engine/terminals/models.h"

enum {
    LINES_FOR_STRAY = 24, // a log is still plain text with one control or escape in this many lines
    FEW_PLOTS = 5,        // fewer may be line errors
    SWAMPS = 10,          // so many clues of a modern log make one other clue a line error
    MANY_READBACKS = 100, // a dump asks for each of hundreds of rows
};

// Whether a call is close enough for a warning.
static bool rivals(size_t score, size_t best) {
    return score * 2 >= best;
}

static Detection read_as(const Model *model, const char *reason, const Model *rival) {
    return (Detection){.model = model, .reason = reason, .rival = rival};
}

const Model *model_for_term(const char *term) {
    static const struct {
        const char *prefix, *model;
    } names[] = {{"tek41", "tek4107"},   {"tek42", "tek4107"},   {"tek4010", "tek4010"},
                 {"tek4012", "tek4010"}, {"tek4013", "tek4010"}, {"tek401", "tek4014"},
                 {"vt52-", "vt52"},      {"adm3a", "adm3a"},     {"atari", "atari"},
                 {"st52", "atari"},      {"tw52", "atari"}};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (strncmp(term, names[i].prefix, strlen(names[i].prefix)) == 0)
            return model_named(names[i].model);
    return model_named(strcmp(term, "tek") == 0    ? "tek4014"
                       : strcmp(term, "adm3") == 0 ? "adm3a"
                                                   : term);
}

static Detection among_plotters(const size_t *of) {
    // A plotter's commands look like a VT52's, and one escape may be a line error.
    const bool is_too_tall =
        of[CLUE_TALL_PLOT] > 0 && of[CLUE_VDT52S_GRAPHIC] + of[CLUE_CURSOR_ADDRESS] < 2;
    const size_t felix = is_too_tall ? 0 : of[CLUE_VDT52S_GRAPHIC] + of[CLUE_VT52];
    const size_t retro = of[CLUE_RG512] + of[CLUE_ADM3A_ADDRESS];
    if (felix > retro)
        return read_as(&vdt52s_model, "a plot with commands of the VDT 52S's own",
                       rivals(retro, felix) ? &rg512_model : NULL);
    if (retro > 0)
        return read_as(&rg512_model, "a plot with commands of the RG-512's own",
                       rivals(felix, retro) ? &vdt52s_model : NULL);
    // The VDT 52S and the RG-512 both have ESC DC1. On the RG-512 it reads a row back, so it comes
    // many times.
    if (of[CLUE_DELETE_OR_READBACK] >= MANY_READBACKS)
        return read_as(&rg512_model, "a plot with readback requests", NULL);
    if (of[CLUE_DELETE_OR_READBACK] > (is_too_tall ? 1 : 0))
        return read_as(&vdt52s_model, "a plot with ESC DC1", &rg512_model);
    if (of[CLUE_FELIX] > 1 || (of[CLUE_VDT52S_ALPHA] > 0 && of[CLUE_EDITING] > 0 && !is_too_tall))
        return read_as(&vdt52s_model, "a plot with Felix text commands", &tek4014_model);
    if (of[CLUE_TEXT_AFTER_CANCEL] > 0 && of[CLUE_TEK_4014] + of[CLUE_ANSI] == 0)
        return read_as(&rg512_model, "a plot that returns to text with CAN", NULL);
    return read_as(&tek4014_model, "Tektronix addresses or commands", NULL);
}

static Detection in_vt52_family(const size_t *of) {
    const size_t felix = of[CLUE_FELIX] + of[CLUE_VDT52S_ALPHA];
    if (of[CLUE_ATARI] > felix)
        return read_as(&atari_model, "the Atari ST's commands",
                       rivals(felix, of[CLUE_ATARI]) ? &vdt40c_model : NULL);
    if (of[CLUE_VT52_PRINTER] > 0 && of[CLUE_FELIX] == 0)
        return read_as(&vt52_model, "the VT52's printer commands", NULL);
    if (of[CLUE_VDT52S_ALPHA] > 0 || of[CLUE_TEK_COMMAND] > 0)
        return read_as(&vdt52s_model, "text commands of the VDT 52S's own", NULL);
    if (of[CLUE_OFF_VT52] > 0)
        return read_as(&vdt52s_model, "an address on row 25, or past column 80", NULL);
    if (of[CLUE_FELIX] > 0 || of[CLUE_FELIX_CONTROL] > 1)
        return read_as(&vdt40c_model, "the Felix terminals' commands", NULL);
    if (of[CLUE_EDITING] > 0)
        return read_as(&vdt40c_model, "VT52 commands with ESC E, L or M", &atari_model);
    return read_as(&vt52_model, "VT52 commands", NULL);
}

// UTF-8 and very long lines speak for a modern log, as the old terminals had neither.
bool is_outweighed_by_text(const Clues *clues, size_t commands) {
    const size_t *of = clues->of;
    const size_t lines = of[CLUE_CRLF] + of[CLUE_BARE_LF];
    if (of[CLUE_CURSOR_ADDRESS] > 0)
        return of[CLUE_UTF8] > SWAMPS * commands;
    // One printer command is enough, as a host asks for a copy only once however long the report
    // is.
    if (of[CLUE_COPY_COMMAND] > 0 && of[CLUE_UTF8] == 0)
        return false;
    if (commands == 1)
        return of[CLUE_LONG_LINE] + of[CLUE_BARE_LF] + of[CLUE_UTF8] > 0 || lines > LINES_FOR_STRAY;
    return of[CLUE_UTF8] > 2 * commands || of[CLUE_LONG_LINE] > 2 * commands ||
           of[CLUE_BARE_LF] > commands * LINES_FOR_STRAY || lines > 4 * commands * LINES_FOR_STRAY;
}

static Detection plain_text(const char *reason, const Model *rival) {
    return (Detection){&xterm_model, reason, rival, true};
}

static Detection among_text_terminals(const Clues *clues) {
    const size_t *of = clues->of;
    const size_t ansi = of[CLUE_ANSI];
    // ANSI has some of these letters too, with other meanings.
    const size_t shared =
        ansi > 0 ? 0 : of[CLUE_EDITING] + of[CLUE_VDT52S_ALPHA] + of[CLUE_VT52_PRINTER];
    const size_t vt52 =
        of[CLUE_VT52] + of[CLUE_FELIX] + of[CLUE_ATARI] + shared - (ansi > 0 ? of[CLUE_SHARED] : 0);
    // A VT52 takes ESC = for its keypad, and ordinary text may follow that.
    const size_t adm3a = of[CLUE_ADM3A_ADDRESS] + (vt52 + ansi > 0 ? 0 : of[CLUE_ADM3A_CLEAR]);
    const struct {
        size_t score;
        Detection detection;
    } candidates[] = {
        {ansi, read_as(&xterm_model, "ANSI control sequences", NULL)},
        {vt52, in_vt52_family(of)},
        {of[CLUE_HAZELTINE], read_as(&hz2000_model, "the Hazeltine's ~ commands", NULL)},
        {adm3a, read_as(&adm3a_model, "the ADM-3A's commands",
                        of[CLUE_ADM3A_ADDRESS] ? NULL : &xterm_model)},
    };
    size_t best = 0;
    for (size_t i = 1; i < COUNT_OF(candidates); i++)
        best = candidates[i].score > candidates[best].score ? i : best;
    // A Felix host uses several of these controls. Just one, repeated, is more likely a protocol's
    // or a prompt's.
    const bool may_be_felix = __builtin_popcount(clues->felix_controls) > 1 &&
                              !is_outweighed_by_text(clues, of[CLUE_FELIX_CONTROL]);
    if (candidates[best].score == 0)
        return plain_text("plain text", may_be_felix ? &vdt40c_model : NULL);
    Detection detection = candidates[best].detection;
    if (best > 0 && is_outweighed_by_text(clues, candidates[best].score))
        return plain_text("plain text, but for a few commands",
                          of[CLUE_UTF8] > 2 * candidates[best].score ? NULL : detection.model);
    for (size_t i = 0; i < COUNT_OF(candidates); i++) {
        // One SUB is as likely to be the end of a CP/M file.
        const size_t least = candidates[i].detection.model == &adm3a_model ? 2 : 1;
        const size_t score = candidates[i].score;
        if (i != best && score >= least && rivals(score, candidates[best].score))
            detection.rival = candidates[i].detection.model;
    }
    return detection;
}

static Detection with_dec_graphics(const size_t *of) {
    if (of[CLUE_PRINTED_PAGE] > 0 && of[CLUE_FULL_SCREEN] <= 2 * of[CLUE_PRINTED_PAGE] &&
        of[CLUE_CURSOR_ADDRESS] == 0)
        return read_as(&dec_printer_model, "sixel pictures, with a printer's set-up or form feeds",
                       NULL);
    if (of[CLUE_BARE_REGIS] > 0)
        return read_as(&vt340_model, "ReGIS commands", NULL);
    if (of[CLUE_TEXT_OUTSIDE] == 0 || of[CLUE_EIGHT_BIT_STRING] > 0)
        return read_as(&vt340_model, of[CLUE_SIXEL] > 0 ? "sixel pictures" : "ReGIS strings", NULL);
    return read_as(&xterm_model, "text with sixel or ReGIS pictures", NULL);
}

static Detection from_content(const Clues *clues) {
    const size_t *of = clues->of;
    if (of[CLUE_READBACK_ROW] * 2 > of[CLUE_TEXT_OUTSIDE])
        return read_as(&rg512_rows_model, "readback rows", NULL);
    if (of[CLUE_TEK_4100] > 0)
        return read_as(&tek4107_model, "Tektronix 4100-series commands", NULL);
    if (of[CLUE_SIXEL] + of[CLUE_REGIS] + of[CLUE_BARE_REGIS] > 0 &&
        of[CLUE_PLOT] + of[CLUE_WRAPPED_PLOT] == 0)
        return with_dec_graphics(of);
    if (of[CLUE_PLOT] > 0 && of[CLUE_PLOT] < FEW_PLOTS &&
        of[CLUE_ANSI] > SWAMPS * (of[CLUE_PLOT] + of[CLUE_TEK_COMMAND]))
        return read_as(&xterm_model, "ANSI control sequences, and very little of a plot",
                       &tek4014_model);
    if (of[CLUE_PLOT] > 0 && of[CLUE_PLOT] >= of[CLUE_HAZELTINE])
        return among_plotters(of);
    if (of[CLUE_WRAPPED_PLOT] > 0)
        return of[CLUE_TEXT_OUTSIDE] > 0
                   ? read_as(&xterm_model, "plots in xterm's Tek mode, with text around them", NULL)
                   : read_as(&tek4014_model, "plots in xterm's Tek mode", NULL);
    if (of[CLUE_VT52_MODE] > 0)
        return read_as(&xterm_model, "xterm's switch to VT52 mode", NULL);
    if (of[CLUE_VDT52S_GRAPHIC] >
        of[CLUE_ANSI] + of[CLUE_ATARI] + of[CLUE_HAZELTINE] + of[CLUE_ADM3A_ADDRESS])
        return read_as(&vdt52s_model, "graphic commands of the VDT 52S's own", NULL);
    if (of[CLUE_TEK_COMMAND] > of[CLUE_ANSI] &&
        of[CLUE_VT52] + of[CLUE_FELIX] + of[CLUE_HAZELTINE] == 0)
        return among_plotters(of);
    return among_text_terminals(clues);
}

// Whether `model` is the terminal `named` with more to it. TERM cannot tell those apart.
static bool extends(const Model *model, const Model *named) {
    if (named == &vt52_model)
        return model == &vdt40c_model || model == &vdt52s_model || model == &atari_model;
    return (named == &adm3a_model || named == &tek4010_model) && model == &rg512_model;
}

Detection detect_terminal(const Clues *clues, const char *term) {
    const size_t *of = clues->of;
    Detection detection = from_content(clues);
    const Model *named = model_for_term(term);
    // A modern recorder's TERM says little, as an old terminal's file may have been cat'ed in the
    // session.
    if (!named || named == &xterm_model ||
        (named->ansi && detection.model->ansi && named != &vt340_model)) {
        if (*term && detection.rival == &xterm_model)
            return read_as(&xterm_model, "the recording's TERM", detection.model);
        return detection;
    }
    if (extends(detection.model, named))
        return detection;
    const bool draws_plots =
        named->device->rows == 0 || named->device->plane_width > 0 || named == &tek4107_model;
    if (of[CLUE_PLOT] > 0 && !draws_plots)
        return named == &adm3a_model
                   ? read_as(&rg512_model, "a plot, and the recording's TERM", NULL)
                   : read_as(detection.model, detection.reason, named);
    return read_as(named, "the recording's TERM", NULL);
}
