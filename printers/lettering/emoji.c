#include "printers/lettering/emoji.h"

#include "engine/base/characters.h"
#include "engine/display/cells/row.h"

enum { JOINER = 0x200D, KEYCAP = 0x20E3, AS_TEXT = 0xFE0E };

// The wavy dash and a few other wide pictographs are CJK punctuation, and stay text.
bool is_emoji_by_default(uint32_t code) {
    return is_skin_tone(code) ||
           (is_pictograph(code) && character_width(code) == 2 && !is_between(code, 0x3000, 0x32FF));
}

static bool continues(const Emoji *emoji, uint32_t next) {
    const uint32_t last = emoji->codes[emoji->count - 1];
    if (is_flag_letter(last))
        return emoji->count == 1 && is_flag_letter(next);
    return last == JOINER ? is_pictograph(next) : is_skin_tone(next) && is_pictograph(last);
}

bool emoji_sequence_at(const uint32_t *cells, int count, const Clusters *clusters, Emoji *emoji) {
    emoji->count = 0;
    for (emoji->cells = 0; emoji->cells < count; emoji->cells++) {
        uint32_t codes[MOST_CLUSTER_CODES];
        if (cells[emoji->cells] == WIDE_TAIL)
            continue;
        const size_t length = clusters_expand(clusters, cells[emoji->cells], codes);
        if (emoji->count > 0 &&
            (!continues(emoji, codes[0]) || emoji->count + length > MOST_EMOJI_CODES))
            break;
        for (size_t i = 0; i < length; i++)
            emoji->codes[emoji->count++] = codes[i];
    }
    if (emoji->count < 2 || emoji->codes[1] == AS_TEXT)
        return false;
    return is_pictograph(emoji->codes[0]) || is_flag_letter(emoji->codes[0]) ||
           emoji->codes[emoji->count - 1] == KEYCAP;
}
