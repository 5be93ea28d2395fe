#define _GNU_SOURCE // for madvise
#include "engine/base/huge_pages.h"

#include <stdint.h>
#include <sys/mman.h>
#include <unistd.h>

#if defined __GLIBC__ && defined MADV_HUGEPAGE
#include <malloc.h>

// Advice on only a part of a block's mapping would split it, and realloc() would have to copy.
void prefer_huge_pages(void *block) {
    const size_t before = (uintptr_t)block % (size_t)getpagesize();
    (void)madvise((uint8_t *)block - before, before + malloc_usable_size(block), MADV_HUGEPAGE);
}
#else
void prefer_huge_pages(void *block) {
    (void)block;
}
#endif
