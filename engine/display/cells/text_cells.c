#include "engine/display/cells/text_cells.h"

static void add_unicode(Buffer *buffer, const uint32_t *codes, size_t count,
                        const Clusters *clusters) {
    for (size_t i = 0; i < count;) {
        uint8_t *restrict room = buffer_room(buffer, 4 * (count - i));
        if (!room)
            return;
        size_t size = 0;
        for (; i < count && codes[i] < FIRST_CLUSTER; i++)
            size += codes[i] == WIDE_TAIL ? 0 : utf8_encode(codes[i], room + size);
        buffer->size += size;
        uint32_t characters[MOST_CLUSTER_CODES];
        const size_t length = i < count ? clusters_expand(clusters, codes[i++], characters) : 0;
        for (size_t j = 0; j < length; j++)
            utf8_add(buffer, characters[j]);
    }
}

// Most lines are ASCII, so this copies the low bytes first, and checks afterwards that none was
// wider.
static bool add_ascii(Buffer *buffer, const uint32_t *restrict codes, size_t count) {
    uint8_t *restrict room = buffer_room(buffer, count);
    if (!room)
        return true;
    uint32_t all = 0;
    for (size_t i = 0; i < count; i++) {
        room[i] = (uint8_t)codes[i];
        all |= codes[i];
    }
    buffer->size += all < 0x80 ? count : 0;
    return all < 0x80;
}

void add_cells_as_utf8(Buffer *buffer, const uint32_t *codes, size_t count,
                       const Clusters *clusters) {
    if (!add_ascii(buffer, codes, count))
        add_unicode(buffer, codes, count, clusters);
}
