// Where each command of PCL ends, and each line of the PJL around it. The PCL and HP-GL models and
// their detection all read a job through this.
#ifndef HARDCOPY_PCL_SYNTAX_H
#define HARDCOPY_PCL_SYNTAX_H

#include "engine/base/buffer.h"

// The parser's state. A zeroed struct is the start of a job.
typedef struct {
    uint8_t family, group; // of an unfinished combined sequence, such as ESC & l; else NUL
    bool expects_pjl;
} PclSyntax;

typedef enum {
    PCL_BYTE,    // a character or a control code, in `letter`
    PCL_ESCAPE,  // ESC and `letter`
    PCL_COMMAND, // one value and letter of a sequence
    PCL_PJL,     // a line, in `data`
    PCL_BROKEN,  // a sequence that ends with no letter
} PclKind;

typedef struct {
    PclKind kind;
    size_t size; // in bytes; more than were given if the command is incomplete
    uint8_t family, group;
    uint8_t letter; // of a command, in upper case
    bool goes_on;   // the letter was lower case, so the sequence continues
    bool is_signed;
    double value;
    Bytes data;
    bool is_short; // the next row starts within this row's data, so bytes were lost
} PclCommand;

// Reads the command at the start of `bytes`, which must not be empty.
PclCommand pcl_read(const PclSyntax *syntax, Bytes bytes);
// Updates the parser's state after a complete command.
void pcl_follow(PclSyntax *syntax, const PclCommand *command);

// For a switch on a command's family, group and letter.
#define PCL(family, group, letter) ((family) << 16 | (group) << 8 | (letter))

static inline int pcl_key(const PclCommand *command) {
    return command->kind == PCL_COMMAND ? PCL(command->family, command->group, command->letter) : 0;
}

// ESC E (reset), or ESC % -12345 X (Universal Exit Language).
static inline bool pcl_is_reset(const PclCommand *command) {
    return (command->kind == PCL_ESCAPE && command->letter == 'E') ||
           pcl_key(command) == PCL('%', 0, 'X');
}

// The name after ENTER LANGUAGE in a line of PJL, in capitals; else "".
enum { LANGUAGE_SIZE = 16 };
void pjl_language(Bytes line, char name[LANGUAGE_SIZE]);
// If a job enters HP-GL/2 before it prints anything, gives the size of the PJL and PCL up to there.
// Otherwise gives 0.
size_t pcl_size_before_plot(Bytes head);
// For Model.is_its_job.
bool is_pcl_job(Bytes head);

#endif
