#include "printers/raster/mark_groups.h"

#include <stdlib.h>

static Extent extent_of(const Page *page, Box box, double overhang) {
    return (Extent){page->top + (box.y - overhang) * page->scale - 1,
                    page->top + (box.y + box.height + overhang) * page->scale + 1};
}

static bool add_mark(Extents *groups, size_t number, Extent extent) {
    if (number % GROUP_SIZE == 0)
        return LIST_PUSH(*groups, extent);
    Extent *group = &groups->items[groups->count - 1];
    group->top = extent.top < group->top ? extent.top : group->top;
    group->bottom = extent.bottom > group->bottom ? extent.bottom : group->bottom;
    return true;
}

bool mark_groups_find(MarkGroups *groups, const Sheet *sheet, const Page *page) {
    bool allocated = true;
    groups->patches.count = groups->runs.count = 0;
    for (size_t i = 0; i < sheet->patches.count && allocated; i++)
        allocated = add_mark(&groups->patches, i, extent_of(page, sheet->patches.items[i].box, 0));
    // Letters overhang their cells.
    for (size_t i = 0; i < sheet->runs.count && allocated; i++) {
        const Box cell = sheet->runs.items[i].cell;
        allocated = add_mark(&groups->runs, i, extent_of(page, cell, cell.height / 2));
    }
    return allocated;
}

void mark_groups_free(MarkGroups *groups) {
    free(groups->patches.items);
    free(groups->runs.items);
}
