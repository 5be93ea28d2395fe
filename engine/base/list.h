// A growing array of any type. Zero is an empty list; free() its items.
#ifndef HARDCOPY_LIST_H
#define HARDCOPY_LIST_H

#include <stdbool.h>
#include <stddef.h>

#define LIST(Type)                                                                                 \
    struct {                                                                                       \
        Type *items;                                                                               \
        size_t count, capacity;                                                                    \
    }

// The size of a one-item array, as sizeof on a list of pointers looks like a slip to the linter.
#define LIST_ITEM_SIZE(list) sizeof(__typeof__(*(list).items)[1])

// Both give false when memory runs out, and leave the list as it was.
#define LIST_RESERVE(list, extra)                                                                  \
    (LIST_FITS(list, extra) ||                                                                     \
     ((list).items =                                                                               \
          list_grow((list).items, &(list).capacity, (list).count + (extra), LIST_ITEM_SIZE(list)), \
      LIST_FITS(list, extra)))
#define LIST_PUSH(list, ...)                                                                       \
    (LIST_RESERVE(list, 1) && ((list).items[(list).count++] = (__VA_ARGS__), true))

#define LIST_FITS(list, extra) ((list).items != NULL && (list).count + (extra) <= (list).capacity)

void *list_grow(void *items, size_t *capacity, size_t needed, size_t item_size);

#endif
