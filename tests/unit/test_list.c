// A list is reallocated in another way once it is large, and must keep its items through that.
#include "tests/support/unit.h"

#include <stdlib.h>

#include "engine/base/list.h"

TEST(a_list_keeps_its_items_through_every_size) {
    enum { COUNT = 10 * 1000 * 1000 };
    LIST(uint32_t) list = {0};
    while (list.count < COUNT && LIST_RESERVE(list, 1)) {
        list.items[list.count] = (uint32_t)list.count;
        list.count++;
    }
    size_t kept = 0;
    while (kept < list.count && list.items[kept] == kept)
        kept++;
    free(list.items);
    assert_int_equal(kept, COUNT);
}

RUN_TESTS(cmocka_unit_test(a_list_keeps_its_items_through_every_size))
