#include "engine/base/list.h"

#include <stdint.h>
#include <stdlib.h>

void *list_grow(void *items, size_t *capacity, size_t needed, size_t item_size) {
    if (needed > SIZE_MAX / 4 / item_size)
        return items;
    const size_t doubled = *capacity < 8 ? 16 : *capacity * 2;
    const size_t wanted = doubled > needed ? doubled : needed;
    void *grown = realloc(items, wanted * item_size);
    if (!grown)
        return items;
    *capacity = wanted;
    return grown;
}
