// A fault on a huge page does the work of 512 on small ones, for the price of a few.
#ifndef HARDCOPY_HUGE_PAGES_H
#define HARDCOPY_HUGE_PAGES_H

enum { HUGE_PAGE = 2 << 20 };

// `block` is from malloc(). This is only advice, which a system may lack or ignore. The commands
// define it in cli/heap.c; the library's version does nothing.
void prefer_huge_pages(void *block);

#endif
