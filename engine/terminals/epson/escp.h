// What the parts of the ESC/P model share.
#ifndef HARDCOPY_ESCP_H
#define HARDCOPY_ESCP_H

#include "engine/terminals/epson/escp_syntax.h"
#include "engine/terminals/paper/jobs.h"
#include "engine/terminals/paper/print_head.h"

enum { MOST_TAB_STOPS = 32, VERTICAL_CHANNELS = 8 };

typedef struct {
    int at[MOST_TAB_STOPS];
    size_t count;
} TabStops;

typedef enum { SCRIPT_NONE, SCRIPT_SUPER, SCRIPT_SUB } Script;

// How text is printed. The defaults are all zero, except for the pitch.
typedef struct {
    int pitch, extra_space;
    bool is_condensed, is_proportional, is_wide, is_wide_for_line, is_tall, is_draft;
    bool is_bold, is_double_struck, is_italic, is_underlined;
    bool has_italic_half;    // bytes from 128 up are italic ASCII, not a code page
    bool has_upper_controls; // the bytes from 128 to 159 are control codes
    Script script;
    uint8_t nation;
} EscpText;

// Where the head may go. All is in the paper's units.
typedef struct {
    int left, right; // the margins
    int top, bottom; // where a page's lines start and end
    bool has_length; // the job has set the form length or the page format
    int line_spacing;
    double page_unit, down_unit, across_unit; // of ESC/P2; 0 until they are set
    TabStops tabs, vertical_tabs[VERTICAL_CHANNELS];
    uint8_t channel;
} EscpForm;

typedef struct {
    EscpSyntax syntax;
    HeldCommand held;
    PrintHead head;
    EscpText text;
    EscpForm form;
    int usual_length; // of the form, as the printer's switches have it
    Rgb ribbon;
    CodePage code_page;
    Buffer row; // room for the dots of an image
} Escp;

// Each carries out a command and gives its meaning, or NULL if it does not handle that command.
const char *escp_text_command(Escp *printer, const EscpCommand *command);
const char *escp_form_command(Escp *printer, const EscpCommand *command);
const char *escp_dots_command(Terminal *terminal, Escp *printer, const EscpCommand *command);

// The width of a column at the present pitch, by which margins and tab stops are set.
int escp_column_width(const Escp *printer);
void escp_print(Terminal *terminal, Escp *printer, uint8_t byte);
void escp_backspace(Escp *printer);

void escp_reset_form(Escp *printer);
void escp_tab(Escp *printer);
void escp_line_feed(Escp *printer);
void escp_vertical_tab(Escp *printer);
void escp_form_feed(Escp *printer);

#endif
