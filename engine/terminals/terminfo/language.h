// A terminal's language: a trie from byte strings to their meanings. It is built by expanding each
// capability of the entry with every value of its arguments.
#ifndef HARDCOPY_LANGUAGE_H
#define HARDCOPY_LANGUAGE_H

#include "engine/base/list.h"
#include "engine/terminals/terminfo/expand.h"

typedef enum {
    DO_NOT_KNOW,
    DO_NOTHING,
    DO_RETURN,        // cr
    DO_INDEX,         // ind
    DO_REVERSE_INDEX, // ri
    DO_NEW_LINE,      // nel
    DO_ADDRESS,       // cup, home
    DO_GO_TO_ROW,     // vpa
    DO_GO_TO_COLUMN,  // hpa
    DO_LAST_ROW,      // ll
    DO_UP,            // cuu, cuu1
    DO_DOWN,          // cud, cud1
    DO_LEFT,          // cub, cub1
    DO_RIGHT,         // cuf, cuf1
    DO_SAVE,          // sc
    DO_RESTORE,       // rc
    DO_TAB,           // ht
    DO_BACK_TAB,      // cbt
    DO_SET_TAB,       // hts
    DO_CLEAR_TABS,    // tbc
    DO_CLEAR,         // clear
    DO_ERASE_DOWN,    // ed
    DO_ERASE_RIGHT,   // el
    DO_ERASE_LEFT,    // el1
    DO_ERASE_CELLS,   // ech
    DO_INSERT_CELLS,  // ich, ich1
    DO_DELETE_CELLS,  // dch, dch1
    DO_INSERT_ROWS,   // il, il1
    DO_DELETE_ROWS,   // dl, dl1
    DO_SCROLL_UP,     // indn
    DO_SCROLL_DOWN,   // rin
    DO_REGION,        // csr
    DO_REPEAT,        // rep: types `first`, or the last character if that is 0, `second` times
    DO_MODES,         // sgr, smir, smam, mc5 and so on: resets `second`, then sets `first`
    DO_FOREGROUND,    // setaf, setf
    DO_BACKGROUND,    // setab, setb
    DO_PLAIN_COLOURS, // op
    DO_STATUS,        // tsl
    DO_CLEAR_STATUS,  // dsl
    DO_PRINT_SCREEN,  // mc0
    DO_PRINT_BYTES,   // mc5p
} Operation;

// The bits of MODE_ATTRIBUTES are the same as a Style's attribute bits.
enum {
    MODE_ATTRIBUTES = 0x7F,
    MODE_LINE_DRAWING = 0x100,
    MODE_INSERT = 0x200,
    MODE_WRAP = 0x400,
    MODE_HIDDEN_CURSOR = 0x800,
    MODE_PRINTER = 0x1000,
    MODE_COLOURS = 0x2000, // is only ever reset
};

typedef struct {
    Operation operation;
    int first, second;
} Meaning;

typedef struct {
    Meaning meaning;
    // Node indexes; 0 for none. Siblings are in descending order of byte. Most strings are learnt
    // in ascending order, so a new node usually goes first.
    uint32_t child, sibling;
    uint8_t byte;
} TrieNode;

// A zeroed struct is an empty language.
typedef struct Language {
    LIST(TrieNode) nodes;
    uint32_t openers[256]; // the root's children, by byte
    bool failed;           // memory ran out
} Language;

typedef struct {
    Meaning meaning;
    size_t size;   // 0 if no string is there
    bool may_grow; // the bytes ran out inside a longer string
} Match;

struct Entry;

// Learns the entry's strings for a screen of this size. Gives false when memory runs out.
bool language_learn(Language *language, const struct Entry *entry, int columns, int rows);
void language_free(Language *language);
// The longest string at the start of `bytes`. Padding inside it is passed over.
Match language_match(const Language *language, Bytes bytes);
// The size of the unknown escape sequence at the start of `bytes`, or 0 if it is incomplete.
size_t unknown_escape_size(Bytes bytes);

#endif
