// The pieces of a ReGIS command.
#ifndef HARDCOPY_REGIS_SYNTAX_H
#define HARDCOPY_REGIS_SYNTAX_H

#include "engine/base/buffer.h"

typedef enum {
    TOKEN_END,
    TOKEN_LETTER,
    TOKEN_NUMBER,
    TOKEN_POSITION,
    TOKEN_OPTIONS,
    TOKEN_STRING
} TokenKind;

typedef struct {
    TokenKind kind;
    uint8_t letter; // in upper case; or a string's quote
    Bytes text;     // without its brackets or quotes
} Token;

Token next_token(Bytes *rest);
// Takes the next token only if it is of this kind.
bool take_token(Bytes *rest, TokenKind kind, Token *token);
// Takes a number if one comes next, and else gives `usual`.
double take_number(Bytes *rest, double usual);
// The value of a TOKEN_NUMBER or a coordinate, limited to about a million either way.
double number_in(Bytes text);
// Whether a capture starts with ReGIS that has no DCS around it.
bool is_bare_regis(Bytes head);
// Whether it has only screen commands (S), like the ReGIS that sets a sixel picture's colours.
bool regis_only_sets_up(Bytes regis);
// Whether it seems to assume display addressing with y upward, which it does not set itself.
bool regis_counts_upward(Bytes regis);

#endif
