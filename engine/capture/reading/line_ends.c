// Whether LF has lost its CR, and whether a CR has lost its LF.
#include <string.h>

#include "engine/base/ascii.h"
#include "engine/base/numbers.h"
#include "engine/capture/reading/reading.h"
#include "engine/capture/wrappers/log_text/stamps.h"
#include "engine/terminals/shared/actions.h"
#include "engine/terminals/shared/commands.h"

enum {
    STAIRCASE = 3,  // so many lines of text alone, ended by bare LFs, are no cursor motion
    FAR_MORE = 4,   // times as many: curses mixes a few bare LFs and CRs with its addresses
    LABEL = 8,      // letters that frames begin with, though a name or a unit after them changes
    NARROWEST = 20, // columns: no shell wraps a shorter row
    TELLING = 4,    // votes for what no redraw means to do: to leave debris, or to count down
    MANY_LINES = 3, // so many unlike lines ended by CR outweigh any progress reports among them
    COMPARED = 256, // bytes of a piece, to bound the work
};

// For a log that has both bare LF and CR LF. A bare LF is taken as CR LF, except while a program
// addresses the cursor. Gives whether taking it literally would indent lines like a staircase. With
// `cueing`, it also adds a cue at each change.
static bool find_staircases(Reading *reading, const Stretch *stretch, bool cueing) {
    bool found = false, returns = true, has_text = false, has_commands = false;
    bool on_alternate = reading->on_alternate;
    bool has_lost_all = false;
    const size_t *of = stretch->clues.of;
    size_t steps = 0, first_step = 0;
    Bytes rest = stretch->bytes;
    for (Action action; next_action(&rest, &action);) {
        size_t at = action_offset(&action, stretch->bytes);
        const bool returned = returns;
        if (action.kind == ACT_LF) {
            first_step = steps == 0 ? at : first_step;
            steps = has_text && !has_commands && !on_alternate ? steps + 1 : 0;
            // A tty would have sent CR LF here. If the log has few CR LFs, something has turned
            // them into bare LFs.
            has_lost_all |= returns && has_text && bytes_at(stretch->bytes, at - 1) != CR &&
                            of[CLUE_BARE_LF] > FAR_MORE * of[CLUE_CRLF];
            has_text = has_commands = false;
            found |= steps == STAIRCASE || has_lost_all;
            returns |= steps == STAIRCASE;
            at = first_step;
        } else if (action.kind != ACT_TAB && action.kind != ACT_ERASE_LINE) {
            has_text |= action.kind == ACT_TEXT;
            has_commands |= action.kind != ACT_TEXT;
        }
        on_alternate = action.kind == ACT_ALTERNATE ? action.count == 1 : on_alternate;
        if (action.kind == ACT_ALTERNATE || action.kind == ACT_RESTORE ||
            action.kind == ACT_SHELL_MARK)
            returns = !on_alternate;
        // clear(1) goes home, and running text follows it.
        if (action.kind == ACT_ADDRESS && (action.count > 1 || action.column > 1) && !has_lost_all)
            returns = false;
        if (cueing && returns != returned)
            reading_cue(reading, stretch, at, (Cue){.kind = CUE_LF_RETURNS, .on = returns});
    }
    return found;
}

// Whether the line ends in a move of the cursor, and not in text.
static bool ends_in_move(Bytes line) {
    Action last = {0};
    if (!is_among(bytes_at(line, line.size - 1), "\bACD"))
        return false;
    for (Action action; next_action(&line, &action);)
        last = action;
    return last.kind == ACT_UP || last.kind == ACT_LEFT || last.kind == ACT_RIGHT;
}

// A line editor in raw mode, as Erlang's is, steps down by a bare LF between its other moves. Where
// lines end in CR LF, such an LF keeps its column.
static void spare_steps_down(Reading *reading, const Stretch *stretch) {
    bool among_crlfs = false;
    for (Bytes rest = stretch->bytes; rest.size > 0;) {
        const Bytes line = bytes_before(rest, bytes_find(rest, "\n"));
        const size_t at = (size_t)(line.data - stretch->bytes.data) + line.size;
        rest = bytes_after(rest, line.size + 1);
        if (among_crlfs && rest.size > 0 && ends_in_move(line)) {
            const size_t steps = 1 + run_of(rest, LF);
            reading_cue(reading, stretch, at, (Cue){.kind = CUE_LF_RETURNS, .on = false});
            reading_cue(reading, stretch, at + steps, (Cue){.kind = CUE_LF_RETURNS, .on = true});
        } else if (line.size > 0) {
            among_crlfs = line.data[line.size - 1] == CR;
        }
    }
}

typedef enum { LF_MOVES, LF_RETURNS, LF_MIXED } LineFeeds;

// A program that addresses the cursor also uses a bare LF to move it down.
static LineFeeds weigh_line_feeds(Reading *reading, const Stretch *stretch) {
    const size_t *of = stretch->clues.of;
    const size_t bare = of[CLUE_BARE_LF];
    const size_t addresses = of[CLUE_CURSOR_ADDRESS];
    const size_t odds = of[CLUE_CR] > 0 ? FAR_MORE : 1;
    if (!reading->detection.model->ansi)
        return bare > odds * (of[CLUE_CR] + addresses) ? LF_RETURNS : LF_MOVES;
    if ((addresses == 0 && !reading->on_alternate) || (of[CLUE_CRLF] == 0 && bare > addresses))
        return LF_RETURNS;
    return bare > 0 && find_staircases(reading, stretch, false) ? LF_MIXED : LF_MOVES;
}

// What stands between one CR and the next.
typedef struct {
    Bytes word, last_text;     // its first word and the space after it, and its last run of text
    uint8_t letters[COMPARED]; // without the figures and the bars that a redraw changes
    size_t width, letter_count;
    bool commands; // other than colours
    bool measures; // it looks like a report of progress
    double figure; // the count that it has reached, or 0
} Piece;

// As in 40%, 3/8 and 3 of 8, but not in Gi0/1 or 3/8/2024.
static bool find_count(Bytes text, double *figure) {
    for (size_t i = 0; i < text.size; i++) {
        if (!is_digit(text.data[i]) || (i > 0 && !is_among(text.data[i - 1], " ([")))
            continue;
        const Bytes unit = bytes_after(text, i + bytes_span(bytes_after(text, i), "0123456789."));
        const size_t total = bytes_span(bytes_after(unit, 1), "0123456789");
        if (bytes_at(unit, bytes_span(unit, " ")) == '%' || bytes_start_with(unit, " of ") ||
            (bytes_at(unit, 0) == '/' && bytes_at(unit, 1 + total) != '/')) {
            for (*figure = 0; is_digit(text.data[i]); i++)
                *figure = *figure * 10 + (text.data[i] - '0');
            return true;
        }
    }
    return false;
}

// Whether the text begins with a piece of a bar, a rate or a time to go.
static bool begins_with_meter(Bytes text) {
    switch (text.data[0]) {
    case '[': return is_among(bytes_at(text, 1), "=#");
    case '#': return bytes_at(text, 1) == '#';
    case 'B': return bytes_start_with(text, "B/s");
    case 'i': return bytes_start_with(text, "it/s");
    case 'E': return bytes_start_with(text, "ETA ");
    case 0xE2: return bytes_start_with(text, "█") || bytes_start_with(text, "━");
    default: return false;
    }
}

static bool reports_progress(Bytes text, double *figure) {
    for (Bytes rest = text; rest.size > 0; bytes_skip(&rest, 1))
        if (begins_with_meter(rest))
            return true;
    return find_count(text, figure) || bytes_contain(text, "\xE2\xA0"); // a Braille spinner
}

static void add_letters(Piece *piece, Bytes text) {
    for (size_t i = 0; i < text.size && piece->letter_count < COMPARED; i++) {
        const uint8_t byte = text.data[i];
        // Bars, blocks and spinners are all between U+2000 and U+2FFF.
        if (byte == 0xE2)
            i += 2;
        else if ((is_letter(byte) || byte > DEL) && byte != bytes_at(text, i - 1))
            piece->letters[piece->letter_count++] = byte;
    }
}

static Piece read_piece(Bytes bytes) {
    Piece piece = {0};
    bytes = bytes_after(bytes, stamp_size(bytes));
    Action action;
    // Of a piece with commands, all that matters is whether it has text.
    for (Bytes rest = bytes; !(piece.commands && piece.width > 0) && next_action(&rest, &action);) {
        piece.commands |= action.kind != ACT_TEXT && action.kind != ACT_TAB;
        piece.width += action.kind == ACT_TEXT ? (size_t)action.count : 0;
    }
    while (!piece.commands && next_action(&bytes, &action)) {
        if (action.kind != ACT_TEXT)
            continue;
        if (piece.word.size == 0)
            piece.word = bytes_before(action.bytes, bytes_find(action.bytes, " ") + 1);
        piece.last_text = action.bytes;
        piece.measures |= reports_progress(bytes_before(action.bytes, COMPARED), &piece.figure);
        add_letters(&piece, action.bytes);
    }
    return piece;
}

static bool ends_with(const Piece *piece, Bytes end) {
    return bytes_equal(bytes_after(piece->last_text, piece->last_text.size - end.size), end);
}

// Whether the first piece of text is of a kind that is meant to be overwritten. Prompts and
// readline's wrap mark end in a space; status messages end in dots or like --More--. Other shells
// wrap by typing the next character, CR, and that character again.
static bool may_give_way(const Piece *first, const Piece *second) {
    static const char *const ends[] = {" ", "..", "…", "--"};
    for (size_t i = 0; i < COUNT_OF(ends); i++)
        if (ends_with(first, bytes_of(ends[i])))
            return true;
    const Bytes next = bytes_before(second->word, utf8_length(bytes_at(second->word, 0)));
    return first->measures || second->measures ||
           (first->width >= NARROWEST && ends_with(first, next));
}

// How the text after a CR relates to the text before it. The later in this list, the likelier it is
// that the CR ends a line.
typedef enum {
    TURN_REDRAW,  // the second piece is meant to replace the first
    TURN_ADVANCE, // they report progress, as a list of shares may seem to
    TURN_STALL,   // the same, but it has stood still
    TURN_SETBACK, // the same, but it has gone back
    TURN_PADDED,  // spaces cover the first, as they would in a table too
    TURN_UNSURE,  // it says nothing, and goes the way of the others
    TURN_ALIKE,   // they differ little, as a counter's frames do, but a list's lines too
    TURN_OTHER,   // other words
    TURN_DEBRIS,  // other words, which would leave the end of the first standing
    NO_TURN,
} Turn;

static Turn turn_between(const Piece *first, const Piece *second, bool among_lfs) {
    const size_t common = min_size(first->letter_count, second->letter_count);
    const bool covers = second->width >= first->width;
    if (second->commands)
        return TURN_REDRAW;
    if (first->commands || second->width == 0)
        return TURN_UNSURE;
    if (first->measures && second->measures &&
        memcmp(first->letters, second->letters, min_size(common, LABEL)) == 0) {
        if (second->figure == first->figure && first->figure > 0)
            return TURN_STALL;
        return second->figure < first->figure ? TURN_SETBACK : TURN_ADVANCE;
    }
    if (ends_with(second, bytes_of(" ")) && (covers || common == 0))
        return common == 0 || first->measures ? TURN_REDRAW : TURN_PADDED;
    if (common == 0 || memcmp(first->letters, second->letters, COMPARED) == 0)
        return TURN_ALIKE;
    // One letter, however often it is repeated, is a mark or a bar.
    if (among_lfs && (common == 1 || may_give_way(first, second)))
        return TURN_UNSURE;
    // With no way to move right, readline returns and prints the start of its line again.
    const bool starts_alike = among_lfs && bytes_equal(first->word, second->word);
    if (starts_alike &&
        bytes_equal(bytes_before(first->last_text, second->last_text.size), second->last_text))
        return TURN_REDRAW;
    if (!covers)
        return TURN_DEBRIS;
    return starts_alike ? TURN_ALIKE : TURN_OTHER;
}

typedef struct {
    size_t of[NO_TURN];
    size_t returns, redraws, ended; // all turns, those up to TURN_PADDED, and those that end a line
    bool leads; // a CR comes before any text, as most programs that redraw send it
} Turns;

// Whether two pieces are the same but for figures and signs. The compiler vectorises the loop.
static bool has_same_words(Bytes piece, Bytes other) {
    uint8_t differs = piece.size != other.size ? 1 : 0;
    for (size_t i = 0, size = differs ? 0 : piece.size; i < size; i++)
        differs |=
            (piece.data[i] != other.data[i]) & (((uint8_t)(piece.data[i] - ' ') > '?' - ' ') |
                                                ((uint8_t)(other.data[i] - ' ') > '?' - ' '));
    return !differs;
}

// Classifies each CR in a line without LF. Those whose Turn is `ending` or later get a cue that
// ends the line there.
static Turns walk_returns(Reading *reading, const Stretch *stretch, Bytes line, Turn ending) {
    Turns turns = {0};
    bool has_text = false;
    size_t end = bytes_find(line, "\r");
    Piece first = read_piece(bytes_before(line, end));
    // If the line began in the last stretch, its first piece is incomplete and cannot be compared.
    first.commands |= first.width > 0 && reading->inside_line && line.data == stretch->bytes.data;
    for (; end < line.size; turns.returns++) {
        const Bytes last = bytes_before(line, end);
        line = bytes_after(line, end + 1);
        end = bytes_find(line, "\r");
        // For the vote among LFs, a counter's next frame need not be read. It is a redraw or alike.
        if (ending == NO_TURN && reading->has_line_feeds && has_text && end > 0 &&
            has_same_words(last, bytes_before(line, end))) {
            turns.of[TURN_ALIKE]++;
            continue;
        }
        const Piece second = read_piece(bytes_before(line, end));
        has_text |= first.width > 0;
        // readline sends a CR after its last command, which says nothing about the next program.
        turns.leads |= !has_text && !first.commands;
        const Turn turn = turn_between(&first, &second, reading->has_line_feeds);
        turns.of[turn]++;
        turns.redraws += turn <= TURN_PADDED;
        turns.ended += turn >= ending;
        if (turn >= ending)
            reading_cue(reading, stretch, (size_t)(line.data - stretch->bytes.data),
                        (Cue){.kind = CUE_LINE_END});
        // A blank line is passed over.
        if (second.width > 0 || second.commands || !has_text)
            first = second;
    }
    return turns;
}

// In a log whose lines end in LF, a lone CR is a redraw, unless most of the text around it is
// unrelated.
static Turn weigh_among_lfs(Reading *reading, Turns turns) {
    const size_t votes = TELLING * turns.of[TURN_DEBRIS] + turns.of[TURN_OTHER];
    if (turns.leads || votes <= turns.redraws + turns.of[TURN_ALIKE])
        return NO_TURN;
    // With the terminal and its size given, the screen must be that terminal's.
    if (!reading->options->model || !reading->options->switches[SWITCH_SIZE])
        return TURN_SETBACK;
    report_warn(reading->report, NO_OFFSET,
                "text after a lone CR overwrites other text; --newline cr keeps both");
    return NO_TURN;
}

// Where there is no LF, a CR ends its line unless it redraws.
static Turn weigh_without_lfs(Reading *reading, Turns turns) {
    const size_t *of = turns.of;
    const size_t others = of[TURN_OTHER] + of[TURN_DEBRIS];
    const size_t lines = others + (turns.leads ? 0 : of[TURN_ALIKE]);
    // Real progress figures rise and seldom fall, and a program that pads its status ends it with
    // an LF in the end. Otherwise this is a table with CR for line ends.
    const size_t moves = of[TURN_ADVANCE] + TELLING * of[TURN_REDRAW];
    const bool is_table =
        !turns.leads && !reading->session->paused &&
        (TELLING * (of[TURN_SETBACK] + of[TURN_PADDED]) > moves + of[TURN_STALL] ||
         (of[TURN_STALL] > 1 && moves == 0));
    if (!is_table && (lines == 0 || (lines < turns.redraws && others < MANY_LINES)))
        return NO_TURN;
    if (others == 0)
        report_warn(reading->report, NO_OFFSET,
                    "there is CR but no LF, so CR is taken as the line end; if it redraws one "
                    "line, use --newline keep");
    return is_table ? TURN_ADVANCE : TURN_SETBACK;
}

// Lines that read_action() cannot judge: in a plot CR leaves graphic mode, and an old terminal's
// own commands may erase.
static bool is_beyond_actions(const Reading *reading, Bytes line) {
    const bool is_old = reading->has_line_feeds && !reading->detection.model->ansi;
    for (size_t i = 0; is_old && i < line.size; i++)
        if (line.data[i] < ' ' && line.data[i] != CR && line.data[i] != HT)
            return true;
    return bytes_contain(line, "\035") || bytes_contain(line, "\034");
}

// A quick test that every CR in the line is a redraw, as none stands between two texts that need
// comparing. A piece that begins with a command needs none, and one that ends in a space, as at a
// shell's wrap, is meant to be overwritten.
static bool only_redraws(Bytes line) {
    for (bool is_exposed = false; line.size > 0;) {
        const Bytes piece = bytes_before(line, bytes_find(line, "\r"));
        Bytes rest = piece;
        Action first = {.kind = ACT_TEXT};
        line = bytes_after(line, piece.size + 1);
        if (line.size == 0 && !is_exposed)
            break;
        if (!is_printable(bytes_at(piece, 0)) && !next_action(&rest, &first))
            continue;
        const bool is_text = first.kind == ACT_TEXT || first.kind == ACT_TAB;
        if (is_text && is_exposed)
            return false;
        is_exposed = is_text && piece.data[piece.size - 1] != ' ';
    }
    return true;
}

// Gives the threshold for this line: a CR whose Turn is that or later ends a line. NO_TURN if no CR
// does.
static Turn weigh_returns(Reading *reading, const Stretch *stretch, Bytes line) {
    if (reading->options->newline == NEWLINE_CR)
        return bytes_contain(line, "\r") ? TURN_REDRAW : NO_TURN;
    // Most lines, and most progress displays, are settled here without a walk.
    if (!bytes_contain(line, "\r") ||
        (reading->has_line_feeds &&
         (line.data[0] == CR || bytes_contain(line, "\r\033[K") || only_redraws(line))) ||
        is_beyond_actions(reading, line))
        return NO_TURN;
    const Turns turns = walk_returns(reading, stretch, line, NO_TURN);
    if (reading->has_line_feeds)
        return weigh_among_lfs(reading, turns);
    if (turns.returns > 1 + FAR_MORE * stretch->clues.of[CLUE_CURSOR_ADDRESS])
        return weigh_without_lfs(reading, turns);
    // With --live each line is judged alone, so there is nothing to compare it with.
    const bool is_line = reading->session->paused && line.data[line.size - 1] == CR &&
                         !reports_progress(line, &(double){0}) && !bytes_contain(line, "\033");
    return is_line ? TURN_UNSURE : NO_TURN;
}

// Gives the number of CRs that end a line.
static size_t repair_returns(Reading *reading, const Stretch *stretch) {
    const CaptureOptions *options = reading->options;
    const size_t *of = stretch->clues.of;
    size_t repaired = 0, next_simple = 0;
    reading->has_line_feeds |= of[CLUE_CRLF] + of[CLUE_BARE_LF] > 0;
    if (of[CLUE_CR] == of[CLUE_CRLF] || !reading->detection.model->switches[SWITCH_AUTOLF] ||
        options->newline == NEWLINE_KEEP ||
        (options->switches[SWITCH_AUTOLF] && options->newline != NEWLINE_CR))
        return 0;
    for (Bytes rest = stretch->bytes; rest.size > 0;) {
        rest = bytes_after(rest, simple_lines_ahead(&stretch->simple, &next_simple, rest).size);
        Bytes line = bytes_before(rest, bytes_find(rest, "\n"));
        const bool has_lf = line.size < rest.size;
        rest = bytes_after(rest, line.size + 1);
        while (has_lf && bytes_at(line, line.size - 1) == CR)
            line.size--;
        const Turn ending = weigh_returns(reading, stretch, line);
        repaired += ending == NO_TURN ? 0 : walk_returns(reading, stretch, line, ending).ended;
    }
    return repaired;
}

void judge_line_ends(Reading *reading, const Stretch *stretch) {
    static const char *const values[] = {"as they are", "LF is taken as CR LF",
                                         "LF is taken as CR LF in running text"};
    const NewlineMode mode = reading->options->newline;
    const size_t *of = stretch->clues.of;
    const size_t repaired = repair_returns(reading, stretch);
    if (of[CLUE_BARE_LF] + repaired == 0 && !reading->new_session)
        return;
    const LineFeeds feeds = mode == NEWLINE_AUTO   ? weigh_line_feeds(reading, stretch)
                            : mode == NEWLINE_KEEP ? LF_MOVES
                                                   : LF_RETURNS;
    reading->settings.lf_returns = feeds != LF_MOVES;
    if (feeds == LF_MIXED)
        find_staircases(reading, stretch, true);
    if (feeds == LF_RETURNS && mode == NEWLINE_AUTO && reading->detection.model->ansi &&
        of[CLUE_MOTION] > 0 && of[CLUE_CRLF] > 0 && of[CLUE_BARE_LF] > 0)
        spare_steps_down(reading, stretch);
    const char *value = repaired > 0 ? "CR is taken as CR LF" : values[feeds];
    if (mode != NEWLINE_AUTO)
        conclude(&reading->verdicts, TOPIC_LINE_ENDS, 0, value, "chosen with --newline");
    else if (repaired > 0)
        conclude(&reading->verdicts, TOPIC_LINE_ENDS, stretch->offset, value,
                 "%zu CRs stand between lines that are no redraws", repaired);
    else
        conclude(&reading->verdicts, TOPIC_LINE_ENDS, stretch->offset, value,
                 "%zu bare LF, %zu CR LF, %zu cursor addresses", of[CLUE_BARE_LF], of[CLUE_CRLF],
                 of[CLUE_CURSOR_ADDRESS]);
}
