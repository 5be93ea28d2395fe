#include "cli/heap.h"

#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include "engine/base/huge_pages.h"

#if defined __GLIBC__ && defined MADV_HUGEPAGE
#include <malloc.h>

enum { HEAP_SIZE = 24 << 20, LEAST_MAPPED_BLOCK = 4 << 20, MOST_KEPT = 32 << 20 };

// The whole block gets the advice. Advising a part would split its mapping, and realloc() would
// then have to copy it.
void prefer_huge_pages(void *block) {
    const size_t before = (uintptr_t)block % (size_t)getpagesize();
    (void)madvise((uint8_t *)block - before, before + malloc_usable_size(block), MADV_HUGEPAGE);
}

// Grows the heap with one large block, asks for huge pages there, and shrinks the block so that it
// only pads the heap to a huge page's boundary. Gives that padding. Only the pages that come to be
// used take memory.
static void *ask_for_huge_pages(void) {
    // Under ulimit -v, libraries and threads may need the room.
    struct rlimit addresses;
    if (getrlimit(RLIMIT_AS, &addresses) != 0 || addresses.rlim_cur != RLIM_INFINITY)
        return NULL;
    uint8_t *heap = mallopt(M_MMAP_THRESHOLD, MOST_KEPT) ? malloc(HEAP_SIZE) : NULL;
    if (!heap)
        return NULL;
    prefer_huge_pages(heap);
    void *shrunk = realloc(heap, HUGE_PAGE - (uintptr_t)heap % HUGE_PAGE);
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
void prefer_huge_pages(void *block) {
    (void)block;
}

void *heap_prepare(void) {
    return NULL;
}
#endif
