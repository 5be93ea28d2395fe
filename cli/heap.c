#define _DEFAULT_SOURCE // for madvise
#include "cli/heap.h"

#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>

#if defined __GLIBC__ && defined MADV_HUGEPAGE
#include <malloc.h>

enum {
    HUGE_PAGE = 2 << 20,
    HEAP_SIZE = 24 << 20,
    LEAST_MAPPED_BLOCK = 4 << 20,
    MOST_KEPT = 32 << 20
};

// Grows the heap, and gives back all but padding up to its first huge page. Only
// the pages that come to be used take memory.
static void *ask_for_huge_pages(void) {
    // Under ulimit -v, libraries and threads may need the room.
    struct rlimit addresses;
    if (getrlimit(RLIMIT_AS, &addresses) != 0 || addresses.rlim_cur != RLIM_INFINITY)
        return NULL;
    uint8_t *heap = mallopt(M_MMAP_THRESHOLD, MOST_KEPT) ? malloc(HEAP_SIZE) : NULL;
    if (!heap)
        return NULL;
    const size_t padding = HUGE_PAGE - (uintptr_t)heap % HUGE_PAGE;
    (void)madvise(heap + padding, HEAP_SIZE - padding, MADV_HUGEPAGE);
    void *shrunk = realloc(heap, padding);
    return shrunk ? shrunk : heap;
}

void *heap_prepare(void) {
    // Freed memory is kept for the next sheet.
    mallopt(M_TRIM_THRESHOLD, MOST_KEPT);
    void *padding = ask_for_huge_pages();
    mallopt(M_MMAP_THRESHOLD, LEAST_MAPPED_BLOCK);
    return padding;
}
#else
void *heap_prepare(void) {
    return NULL;
}
#endif
