#include "engine/base/list.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "engine/base/huge_pages.h"

// From LARGE_BLOCK up, a block asks for huge pages. From MAPPED_BLOCK up, it has an mmap() of its
// own, which realloc() can grow without copying.
enum { LARGE_BLOCK = 2 * HUGE_PAGE, MAPPED_BLOCK = 8 * HUGE_PAGE };

// On reaching MAPPED_BLOCK, the block is copied here and not by realloc(), so that the new one can
// ask for huge pages before it is touched.
static void *enlarge(void *block, size_t size, size_t new_size) {
    const bool moves = block && size < MAPPED_BLOCK && new_size >= MAPPED_BLOCK;
    void *grown = realloc(moves ? NULL : block, new_size);
    if (grown && new_size >= LARGE_BLOCK)
        prefer_huge_pages(grown);
    if (grown && moves) {
        memcpy(grown, block, size);
        free(block);
    }
    return grown;
}

void *list_grow(void *items, size_t *capacity, size_t needed, size_t item_size) {
    if (needed > SIZE_MAX / 4 / item_size)
        return items;
    const size_t doubled = *capacity < 8 ? 16 : *capacity * 2;
    const size_t wanted = doubled > needed ? doubled : needed;
    void *grown = enlarge(items, *capacity * item_size, wanted * item_size);
    if (!grown)
        return items;
    *capacity = wanted;
    return grown;
}
