// Draws seeded random screens through ncurses on standard output, for the terminal in TERM, and
// writes the screen that curses holds at the end to standard error. Usage: random_screens SEED
#include <curses.h>
#include <stdlib.h>

#include "tests/support/random.h"

enum { EDITS = 300, LONGEST_LINE = 1024 };

static void edit(Random *random) {
    move(random_below(random, LINES), random_below(random, COLS));
    switch (random_below(random, 24)) {
    case 0: clrtoeol(); break;
    case 1: clrtobot(); break;
    case 2: insertln(); break;
    case 3: deleteln(); break;
    case 4: delch(); break;
    case 5: insch('+'); break;
    case 6: scrl(random_below(random, 5) - 2); break;
    case 7: clearok(stdscr, TRUE); break;
    default:
        for (int left = random_below(random, 100); left > 0; left--)
            addch((chtype)random_below(random, tigetflag("hz") > 0 ? 94 : 95) + ' ');
    }
}

int main(int argc, char **argv) {
    Random random = {0};
    if (argc != 2 || !parse_number(argv[1], 0, UINT32_MAX, &random.seed))
        return EXIT_FAILURE;
    use_env(FALSE);
    SCREEN *screen = newterm(NULL, stdout, stdin);
    if (!screen)
        return EXIT_FAILURE;
    scrollok(stdscr, TRUE);
    idlok(stdscr, TRUE);
    for (int i = 1; i <= EDITS; i++) {
        edit(&random);
        // On a terminal that wraps at once, curses cannot write the last cell.
        mvinsch(LINES - 1, COLS - 1, ' ');
        if (i == EDITS || random_below(&random, 4) == 0)
            refresh();
    }
    bool written = true;
    for (int y = 0; y < LINES; y++) {
        char line[LONGEST_LINE + 1] = "";
        mvinnstr(y, 0, line, min_int(COLS, LONGEST_LINE));
        written = fprintf(stderr, "%s\n", line) > 0 && written;
    }
    // endwin() would move the cursor and erase the last line.
    _Exit(fflush(stdout) == 0 && written ? EXIT_SUCCESS : EXIT_FAILURE);
}
