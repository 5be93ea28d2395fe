// HP-GL, as the 7475A and 7550A pen plotters take it.
#include "engine/terminals/hpgl/hpgl.h"

#include <stdlib.h>

#include "engine/terminals/models.h"
#include "engine/terminals/shared/commands.h"

enum { PENS = 8 };

static const Device device = {.width_mm = 297, .height_mm = 210, .is_printer = true};

static const char *set_defaults(Hpgl *plotter, bool is_whole) {
    HpglPen *pen = &plotter->pen;
    if (is_whole)
        hpgl_lift(plotter);
    // A plot that chooses no pen is drawn with the first.
    *pen = (HpglPen){.at = is_whole ? (Point){0, 0} : pen->at,
                     .number = pen->number > 0 ? pen->number : 1,
                     .is_down = pen->is_down,
                     .pattern_length = 4,
                     .ticks = {0.5, 0.5}};
    plotter->polygon.is_open = false;
    hpgl_reset_frame(plotter, is_whole);
    hpgl_reset_lettering(plotter);
    return is_whole ? "IN: initialise" : "DF: defaults";
}

// PG, AF, AH, FR and NR all end the page.
static const char *end_page(Hpgl *plotter) {
    hpgl_lift(plotter);
    plot_sheet_show(plotter->terminal, &plotter->sheet);
    return "end of the page";
}

static const char *select_pen(Hpgl *plotter) {
    const int number = abs((int)parameter_or(plotter, 0, 0));
    const bool was_down = plotter->pen.is_down;
    hpgl_lift(plotter);
    plotter->pen.is_down = was_down;
    plotter->pen.number = (uint8_t)(number == 0 ? 0 : (number - 1) % PENS + 1);
    return "SP: select a pen";
}

static bool takes_points(int mnemonic) {
    return mnemonic == HPGL('P', 'A') || mnemonic == HPGL('P', 'D') || mnemonic == HPGL('P', 'U') ||
           mnemonic == HPGL('P', 'R');
}

static const char *skip(Hpgl *plotter) {
    const int mnemonic = plotter->mnemonic;
    // These control the mechanism or the front panel, ask for a reply, or are comments.
    if (hpgl_is_among(mnemonic, "AP AS BP CC CO CV DC DP EC FS GC GM IM KY OA OC OD OE OF OG OH OI "
                                "OK OL OO OP OS OT OW PT RP VA VN VS WD"))
        return "does not change the page";
    const char name[] = {(char)(mnemonic >> 8), (char)mnemonic, NUL};
    return skip_command(plotter->terminal, name,
                        hpgl_is_among(mnemonic, HPGL2_INSTRUCTIONS)
                            ? "it is HP-GL/2's, which GhostPCL's gpcl6 draws"
                            : NULL);
}

static const char *carry_out(Hpgl *plotter) {
    switch (plotter->mnemonic) {
    case HPGL('P', 'A'): return "PA: plot absolute";
    case HPGL('P', 'D'): return "PD: pen down";
    case HPGL('P', 'R'): return "PR: plot relative";
    case HPGL('P', 'U'): return "PU: pen up";
    case HPGL('D', 'F'): return set_defaults(plotter, false);
    case HPGL('I', 'N'): return set_defaults(plotter, true);
    case HPGL('A', 'F'):
    case HPGL('A', 'H'):
    case HPGL('F', 'R'):
    case HPGL('N', 'R'):
    case HPGL('P', 'G'): return end_page(plotter);
    case HPGL('S', 'P'): return select_pen(plotter);
    default: break;
    }
    const char *meaning = hpgl_label_instruction(plotter);
    if (!meaning)
        meaning = hpgl_shape_instruction(plotter);
    if (!meaning)
        meaning = hpgl_frame_instruction(plotter);
    return meaning ? meaning : skip(plotter);
}

static const char *end_instruction(Hpgl *plotter) {
    const char *meaning = plotter->mnemonic != 0 ? carry_out(plotter) : "ignored";
    plotter->mnemonic = 0;
    plotter->count = plotter->label.size = 0;
    return meaning;
}

static void begin_instruction(Hpgl *plotter, int mnemonic) {
    HpglPen *pen = &plotter->pen;
    plotter->mnemonic = mnemonic;
    if (mnemonic == HPGL('P', 'U')) {
        hpgl_lift(plotter);
    } else if (mnemonic == HPGL('P', 'D')) {
        pen->owes_dot |= !pen->is_down && !plotter->polygon.is_open;
        pen->is_down = true;
    } else if (takes_points(mnemonic)) {
        pen->is_relative = mnemonic == HPGL('P', 'R');
    } else if (pen->owes_dot && hpgl_is_among(mnemonic, "CP LB PB UC")) {
        hpgl_lift(plotter);
        pen->is_down = true;
    }
}

// A list of points may be of any length, so each is plotted as it comes.
static void take_number(Hpgl *plotter, double number) {
    if (plotter->count == 1 && takes_points(plotter->mnemonic)) {
        hpgl_move(plotter,
                  hpgl_point(plotter, plotter->parameters[0], number, plotter->pen.is_relative));
        if (plotter->lettering.symbol != NUL)
            hpgl_draw_symbol(plotter);
        plotter->count = 0;
    } else if (plotter->mnemonic == 0 || plotter->count == MOST_PARAMETERS) {
        report_warn(plotter->terminal->wiring.report, plotter->terminal->offset,
                    "a number that no instruction takes is skipped");
    } else {
        plotter->parameters[plotter->count++] = number;
    }
}

// A job for a printer has PCL and PJL around its plot, which set up nothing that we need.
static Step take_pcl(Hpgl *plotter, Bytes bytes) {
    const PclCommand command = pcl_read(&plotter->pcl, bytes);
    if (command.size > bytes.size)
        return (Step){command.size, NULL};
    char language[LANGUAGE_SIZE];
    pjl_language(command.kind == PCL_PJL ? command.data : (Bytes){0}, language);
    pcl_follow(&plotter->pcl, &command);
    plotter->syntax.expects = EXPECT_ANY;
    end_instruction(plotter);
    if (pcl_is_reset(&command) || (command.kind == PCL_BYTE && command.letter == FF))
        end_page(plotter);
    if ((command.kind == PCL_BYTE && command.letter > ' ') || command.group == 'b')
        skip_command(plotter->terminal, "PCL's text or raster beside the plot",
                     "-t pcl prints that, and GhostPCL's gpcl6 both");
    if (pcl_key(&command) == PCL('%', 0, 'B') || language[0] == 'H' || pcl_is_reset(&command))
        plotter->is_in_pcl = false;
    else if (pcl_key(&command) == PCL('%', 0, 'A') || language[0] == 'P')
        plotter->is_in_pcl = true;
    return (Step){command.size, "PCL"};
}

static Step interpret(Terminal *terminal, Bytes bytes, bool is_last) {
    Hpgl *plotter = terminal->state;
    if (plotter->is_in_pcl || plotter->pcl.family != NUL ||
        (plotter->pcl.expects_pjl && bytes.data[0] == '@'))
        return take_pcl(plotter, bytes);
    // An instruction also ends where the next begins.
    if (plotter->mnemonic != 0 && plotter->syntax.expects == EXPECT_ANY && is_letter(bytes.data[0]))
        return (Step){0, end_instruction(plotter)};
    const HpglToken token = hpgl_read(&plotter->syntax, bytes, is_last);
    if (token.size > bytes.size)
        return (Step){token.size, NULL};
    // PJL comes only straight after the Universal Exit Language command. Later, an @ is label text.
    plotter->pcl.expects_pjl &= token.kind == HPGL_PCL || is_among(bytes.data[0], "\r\n");
    switch (token.kind) {
    case HPGL_MNEMONIC: begin_instruction(plotter, token.mnemonic); break;
    case HPGL_NUMBER: take_number(plotter, token.number); break;
    case HPGL_CHARACTER:
    case HPGL_TEXT: hpgl_take_text(plotter, bytes_before(bytes, token.size)); break;
    case HPGL_END:
        // A label terminator that is CR or LF also moves the pen. Others count only after DT with
        // mode 0.
        if (is_among(bytes.data[0], "\r\n") ||
            (plotter->lettering.prints_terminator && plotter->mnemonic == HPGL('L', 'B')))
            hpgl_take_text(plotter, bytes_before(bytes, 1));
        return took_byte(end_instruction(plotter));
    case HPGL_PCL: return take_pcl(plotter, bytes);
    case HPGL_STRAY:
        report_warn(terminal->wiring.report, terminal->offset,
                    "bytes that are no HP-GL are skipped");
        break;
    default: break;
    }
    return (Step){token.size, plotter->mnemonic != 0      ? NULL
                              : token.kind == HPGL_DEVICE ? "device control"
                                                          : "ignored"};
}

static Step step(Terminal *terminal, Bytes input) {
    return step_whole(terminal, &((Hpgl *)terminal->state)->held, input, interpret);
}

static void start(Terminal *terminal) {
    Hpgl *plotter = terminal->state;
    plotter->terminal = terminal;
    set_defaults(plotter, true);
}

// The last instruction needs no semicolon, but a point or a label that has no end was cut short.
static void finish(Terminal *terminal) {
    Hpgl *plotter = terminal->state;
    const bool ends_in_point =
        takes_points(plotter->mnemonic) && (plotter->held.bytes.size > 0 || plotter->count > 0);
    const size_t held = plotter->held.bytes.size;
    finish_held(terminal, &plotter->held, interpret);
    if (!ends_in_point && plotter->syntax.expects != EXPECT_LABEL &&
        (plotter->mnemonic != 0 || held == 0))
        terminal->command_size = 0;
    end_instruction(plotter);
    end_page(plotter);
}

static void stop(Terminal *terminal) {
    Hpgl *plotter = terminal->state;
    buffer_free(&plotter->held.bytes);
    free(plotter->polygon.corners.items);
    plot_sheet_free(&plotter->sheet);
}

const Model hpgl_model = {.name = "hpgl",
                          .summary = "HP-GL pen plotters: 7475A, 7550A",
                          .device = &device,
                          .eight_bit = true,
                          .state_size = sizeof(Hpgl),
                          .is_its_job = is_hpgl_job,
                          .start = start,
                          .step = step,
                          .finish = finish,
                          .stop = stop};
