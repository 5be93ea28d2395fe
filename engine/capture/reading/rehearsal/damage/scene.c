#include "engine/capture/reading/rehearsal/damage/scene.h"

#include <string.h>

#include "engine/base/ascii.h"

void note_damage(const Scene *scene, DamageKind kind, int width) {
    Damages *damages = scene->damages;
    if (is_beyond_doubt(scene->watch) || scene->watch->editor.is_displaced)
        return;
    scene->watch->has_debris |= kind < DAMAGE_STALE && kind != DAMAGE_PADDING;
    damages->cost += damage_cost(kind);
    // A frame was misplaced before its text began, so a change of width at that text is too late.
    const bool is_past = kind == DAMAGE_STALE || kind == DAMAGE_RISEN || kind == DAMAGE_OVERSHOOT;
    const uint64_t offset = scene->moment->offset - (is_past && scene->moment->offset > 0 ? 1 : 0);
    damages->failed |=
        !LIST_PUSH(damages->list, (Damage){offset, scene->moment->row, kind, scene->watch->widest,
                                           width, scene->display->grid.width});
}

void add_seam(Damages *damages, const Moment *moment, const DamageWatch *watch,
              bool follows_resize) {
    const Seam seam = {.offset = moment->offset,
                       .row = moment->row,
                       .is_afresh = watch->is_afresh,
                       .follows_resize = follows_resize,
                       .is_best_width = watch->shell.has_terminal && watch->shell.last_fitted,
                       .previous = damages->last_seam};
    damages->hides_width |= follows_resize && !watch->shell.has_terminal;
    if (LIST_PUSH(damages->seams, seam))
        damages->last_seam = damages->seams.count;
    else
        damages->failed = true;
}

void cross_seams(Damages *damages, int64_t row) {
    while (damages->last_seam > 0 && damages->seams.items[damages->last_seam - 1].row > row) {
        Seam *seam = &damages->seams.items[damages->last_seam - 1];
        seam->is_crossed = true;
        damages->last_seam = seam->previous;
    }
}

static void add_to_stroke(Stroke *stroke, Bytes text) {
    while (text.size > 0 && stroke->row.length < LOOKED_AHEAD - 1) {
        const uint32_t code = utf8_take(&text);
        stroke->codes[stroke->row.length] = code;
        stroke->codes[stroke->row.length + 1] = WIDE_TAIL;
        stroke->row.length += character_width(code);
    }
}

void read_stroke(Stroke *stroke, const Moment *moment) {
    Bytes rest = moment->rest;
    Action action = moment->action;
    stroke->row = (Row){.codes = stroke->codes};
    stroke->width = action.count;
    if (moment->codes) {
        stroke->row.length = min_int(action.count, LOOKED_AHEAD - 1);
        memcpy(stroke->codes, moment->codes, (size_t)stroke->row.length * sizeof *stroke->codes);
    } else {
        add_to_stroke(stroke, action.bytes);
    }
    for (stroke->next = ACT_END; stroke->width <= FAR_COLUMN && next_action(&rest, &action);) {
        if (is_osc_mark(&action))
            continue;
        if (action.kind != ACT_TEXT) {
            stroke->next = action.kind;
            return;
        }
        stroke->width += action.count;
        add_to_stroke(stroke, action.bytes);
    }
}

uint64_t key_of(const Row *row) {
    uint64_t key = 0;
    const int length = row_text_length(row);
    for (int x = 0, letters = 0; x < length && letters < KEY_LETTERS; x++) {
        // Bars, blocks and spinners are all between U+2000 and U+2FFF.
        if (row->codes[x] >> 12 != 2 && (row->codes[x] > DEL || is_letter(row->codes[x]))) {
            key = key * 1021 + row->codes[x];
            letters++;
        }
    }
    return key;
}

bool repeats_row(const Stroke *stroke, const Row *row, int from, int end) {
    for (int x = from; x < min_int(end, from + stroke->row.length); x++)
        if (stroke->codes[x - from] != row_code(row, x))
            return false;
    return true;
}

// readline puts (reverse-i-search)`' and the like in the prompt's place, and edits them.
bool is_readline_message(const Row *row) {
    if (row_code(row, 0) != '(')
        return false;
    const int x = row_find(row, ')', 0, min_int(row->length, NARROWEST + KEY_LETTERS));
    return row_code(row, x + 1) == '`' || row_code(row, 4) == ':';
}

// In a frame that a program paints, a leading > or ❯ is more likely a menu's pointer. A row that
// was begun by CR is more likely a status line, nobody types with the cursor hidden, and the rest
// of a command may have any signs. In all four cases, only prompts that we have learnt count. Node
// paints only its preview, in the row below its line.
int prompt_of(const Scene *scene, const Row *row) {
    const bool trusts_signs = (!scene->watch->paints || scene->watch->editor.node_reads) &&
                              !scene->watch->is_status && !scene->watch->cursor.is_hidden &&
                              !may_continue_command(scene);
    return (trusts_signs ? prompt_length : known_prompt_length)(scene->moment->prompts, row);
}

int prompt_of_line(const Scene *scene) {
    LineHead head;
    return prompt_of(scene, line_head(&head, scene->display, scene->display->y));
}

void learn_prompt_of_line(const Scene *scene) {
    LineHead head;
    prompts_learn(scene->moment->prompts, line_head(&head, scene->display, scene->display->y));
}

bool begins_with_prompt(const Scene *scene, const Stroke *stroke) {
    const Prompts *prompts = scene->moment->prompts;
    const int length = prompt_length(prompts, &stroke->row);
    // After DCH, the line may have lost its own prompt.
    if (length == 0 || scene->watch->last == AFTER_SHIFT ||
        known_prompt_length(prompts, &stroke->row) > 0)
        return length > 0;
    LineHead head;
    const Row *row = line_head(&head, scene->display, scene->display->y);
    const int old = prompt_of(scene, row);
    return (old == 0 || prompt_sign(&stroke->row, length) == prompt_sign(row, old)) &&
           (!prompt_may_be_operator(&stroke->row, length) || prompt_may_be_operator(row, old));
}

bool is_on_command_line(const Scene *scene) {
    return !scene->watch->is_laid_out &&
           (is_readline_message(first_row_of_line(scene->display)) || prompt_of_line(scene) > 0);
}

bool is_in_prompt(const Scene *scene, int column) {
    column = column_in_line(scene->display, column);
    if (column > LONGEST_PROMPT || scene->watch->is_laid_out ||
        is_readline_message(first_row_of_line(scene->display)))
        return false;
    const int prompt = prompt_of_line(scene);
    return prompt > 0 && column < prompt;
}

bool prompt_follows(const Moment *moment) {
    Moment next = *moment;
    Stroke stroke;
    while (next_action(&next.rest, &next.action) && is_osc_mark(&next.action))
        continue;
    if (next.action.kind != ACT_TEXT)
        return false;
    read_stroke(&stroke, &next);
    // A lone $ or > may be the echo of a key, or of a forced wrap. So the space after the sign must
    // be in the text too.
    const int length = prompt_length(moment->prompts, &stroke.row);
    return length > 0 && length <= stroke.row.length;
}
