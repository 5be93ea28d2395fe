// A logger's time stamps never reached the terminal, so the left margin is after them.
#include "engine/capture/reading/reading.h"
#include "engine/capture/wrappers/log_text/stamps.h"
#include "engine/display/cells/prompts.h"
#include "engine/display/cells/text_cells.h"
#include "engine/terminals/shared/actions.h"

enum {
    SAMPLED_LINES = 200, // are enough for a share, and bound the work
    LINES_TO_STAMP = 3,  // at most: a logger may stamp only the first line of a message
};

static Bytes take_line(Bytes *rest) {
    const Bytes line = bytes_before(*rest, bytes_find(*rest, "\n"));
    *rest = bytes_after(*rest, line.size + 1);
    return line;
}

typedef enum { RETURN_NONE, RETURN_TO_TEXT, RETURN_TO_STAMP } Return;

// For a line that begins with a stamp of `size` bytes: what it writes after the cursor moves back,
// if anything. A logger stamps only after LF, so a stamp written there is the program's own, and so
// is the one that it covers. But if the line begins with two stamps, the first is a logger's all
// the same.
static Return return_in(Bytes line, size_t size) {
    Return found = RETURN_NONE;
    Bytes rest = bytes_after(line, size);
    const bool has_two = stamp_size(rest) > 0;
    bool is_back = false;
    for (Action action; next_action(&rest, &action);) {
        if (is_back && action.kind == ACT_TEXT) {
            if (!has_two && stamp_size(bytes_after(line, action_offset(&action, line))) > 0)
                return RETURN_TO_STAMP;
            found = RETURN_TO_TEXT;
        }
        is_back =
            action.kind != ACT_TEXT && (is_back || action.kind == ACT_CR || action.kind == ACT_UP ||
                                        action.kind == ACT_COLUMN || action.kind == ACT_LEFT);
    }
    return found;
}

static size_t width_of(Bytes stamp) {
    size_t width = 0;
    for (size_t i = 0; i < stamp.size; i++)
        width = stamp.data[i] == '\t' ? (width | 7) + 1 : width + 1;
    return width;
}

// A stamp's width matters only in a line that has CR or cursor motion, or that goes on in the next
// stretch. Gives whether a line with a logger's stamp goes back over text.
static bool mark_lines(Reading *reading, const Stretch *stretch, Bytes rest) {
    const bool moves = stretch->clues.of[CLUE_MOTION] > 0;
    bool goes_back = false;
    if (!moves && stretch->clues.of[CLUE_CR] == stretch->clues.of[CLUE_CRLF])
        rest = after_last_line(rest);
    while (rest.size > 0) {
        const bool is_open = !bytes_contain(rest, "\n");
        const Bytes line = take_line(&rest);
        const bool returns = bytes_find(line, "\r") + 1 < line.size;
        const size_t size =
            is_open || returns || (moves && bytes_contain(line, "\033")) ? stamp_size(line) : 0;
        const Return found = size > 0 ? return_in(line, size) : RETURN_NONE;
        goes_back |= found == RETURN_TO_TEXT;
        if (size > 0 && found != RETURN_TO_STAMP)
            reading_cue(
                reading, stretch, (size_t)(line.data - stretch->bytes.data),
                (Cue){.kind = CUE_STAMP, .columns = (int)width_of(bytes_before(line, size))});
    }
    return goes_back;
}

static bool begins_with_prompt(Bytes line) {
    uint32_t codes[LONGEST_PROMPT + ROW_SLACK];
    const Row row = {.codes = codes, .length = read_cells(&line, codes, LONGEST_PROMPT)};
    return prompt_length(&(Prompts){0}, &row) > 0;
}

bool judge_stamps(Reading *reading, const Stretch *stretch) {
    const StampMode mode = reading->options->stamps;
    if (mode != STAMPS_KEEP) {
        conclude(&reading->verdicts, TOPIC_STAMPS, 0, mode == STAMPS_STRIP ? "stripped" : "none",
                 "chosen with --timestamps");
        return false;
    }
    Bytes whole_lines = stretch->bytes;
    if (reading->inside_line)
        take_line(&whole_lines);
    size_t lines = 0;
    size_t stamps = 0;
    size_t returns[RETURN_TO_STAMP + 1] = {0};
    bool only_prompts = true;
    for (Bytes rest = whole_lines; rest.size > 0;) {
        const Bytes line = take_line(&rest);
        lines += line.size > 1; // a blank one may have its CR
        const size_t size = stamp_size(line);
        if (size > 0) {
            stamps++;
            returns[return_in(line, size)]++;
            only_prompts = only_prompts && begins_with_prompt(line);
        }
        // Past the first lines, those at even steps through the stretch stand for the rest.
        if (lines > SAMPLED_LINES) {
            rest = bytes_after(rest, whole_lines.size / SAMPLED_LINES);
            take_line(&rest);
        }
    }
    // A logger would have stamped the output too, so the time is then a part of the prompt.
    const bool are_the_shells = only_prompts && stamps < lines;
    const bool are_redrawn = returns[RETURN_TO_STAMP] > returns[RETURN_TO_TEXT];
    const bool stamped =
        stamps > 0 && stamps * LINES_TO_STAMP >= lines && !are_the_shells && !are_redrawn;
    if (lines > 0 || reading->new_session)
        conclude(&reading->verdicts, TOPIC_STAMPS, stretch->offset,
                 stamped ? "CR returns to their end" : "none",
                 "%zu of %zu lines begin with a time%s", stamps, lines,
                 are_redrawn ? ", which the program redraws" : "");
    return stamped && mark_lines(reading, stretch, whole_lines);
}
