// Page faults on fresh memory can cost more than the work that is done in it, most of all in a
// virtual machine. This sets up the C library's heap to take few.
#ifndef HARDCOPY_HEAP_H
#define HARDCOPY_HEAP_H

// Call it once, before any thread starts. It is only advice, so it cannot fail. Gives padding, or
// NULL, to free() when the work is done.
void *heap_prepare(void);

#endif
