// ReGIS's positions, and the options of its writing and screen commands.
#include <math.h>

#include "engine/terminals/dec_graphics/regis.h"
#include "engine/terminals/dec_graphics/regis_syntax.h"
#include "engine/terminals/shared/commands.h"

static const double farthest = 1e7;

static double coordinate(Bytes text, double from) {
    text = bytes_after(text, bytes_span(text, " \t\r\n"));
    if (text.size == 0)
        return from;
    return is_among(text.data[0], "+-") ? fmax(-farthest, fmin(from + number_in(text), farthest))
                                        : number_in(text);
}

Point regis_position(Bytes coordinates, Point from) {
    const size_t comma = bytes_find(coordinates, ",");
    return (Point){coordinate(bytes_before(coordinates, comma), from.x),
                   coordinate(bytes_after(coordinates, comma + 1), from.y)};
}

Point regis_direction(int digit) {
    static const Point steps[] = {{1, 0},  {1, -1}, {0, -1}, {-1, -1},
                                  {-1, 0}, {-1, 1}, {0, 1},  {1, 1}};
    return steps[digit];
}

// A colour is given by its letter, or by H, L and S with their numbers.
static Rgb colour_in(Bytes options) {
    static const char letters[] = "DBGCRMYW";
    int hls[3] = {0};
    Rgb named = RGB_NONE;
    for (Token token; (token = next_token(&options)).kind != TOKEN_END;) {
        const char *letter = token.kind == TOKEN_LETTER ? strchr(letters, token.letter) : NULL;
        const long bits = letter ? letter - letters : 0;
        if (letter)
            named = rgb_of_shares(bits & 4 ? 100 : 0, bits & 2 ? 100 : 0, bits & 1 ? 100 : 0);
        else if (token.kind == TOKEN_LETTER && is_among(token.letter, "HLS"))
            hls[token.letter == 'H'   ? 0
                : token.letter == 'L' ? 1
                                      : 2] = (int)take_number(&options, 0);
    }
    return named != RGB_NONE ? named : rgb_of_hls(hls[0], hls[1], hls[2]);
}

static uint8_t nearest_entry(const ColourMap *map, Rgb rgb) {
    uint8_t best = 0;
    int least = INT32_MAX;
    for (uint8_t entry = 0; entry < (uint8_t)BASIC_COLOURS; entry++) {
        int distance = 0;
        for (int i = 0; i < 3; i++) {
            const int difference = (int)rgb_channel(map->of[entry], i) - (int)rgb_channel(rgb, i);
            distance += difference * difference;
        }
        best = distance < least ? entry : best;
        least = min_int(distance, least);
    }
    return best;
}

static uint8_t take_entry(const Regis *regis, Bytes *options, uint8_t usual) {
    Token token;
    if (take_token(options, TOKEN_OPTIONS, &token))
        return nearest_entry(&regis->map, colour_in(token.text));
    return (uint8_t)(int)take_number(options, usual);
}

// W(P), pattern control. One digit selects a standard pattern (the manual's table 3-1). A binary
// pattern of fewer than eight bits is repeated, and a longer one keeps its last eight.
static void take_pattern(Writing *writing, Bytes *options) {
    static const uint8_t standard[] = {0x00, 0xFF, 0xF0, 0xE4, 0xAA, 0xEA, 0x88, 0x84, 0xC8, 0x86};
    Token token;
    if (take_token(options, TOKEN_NUMBER, &token) && is_digit(token.text.data[0])) {
        const Bytes bits = bytes_after(token.text, token.text.size - min_size(token.text.size, 8));
        unsigned pattern = 0;
        for (size_t i = 0; i < 8 && bits.size > 0; i++)
            pattern = pattern << 1 | (bits.data[i % bits.size] & 1U);
        writing->pattern = bits.size == 1 ? standard[bits.data[0] - '0'] : (uint8_t)pattern;
    }
    if (take_token(options, TOKEN_OPTIONS, &token) && next_token(&token.text).letter == 'M')
        writing->pattern_multiplier = clamp_int((int)take_number(&token.text, 2), 1, 16);
}

// W(S), shading control.
static void take_shading(const Regis *regis, Writing *writing, Bytes *options) {
    Point reference = regis->at;
    writing->shades = true;
    writing->shades_across = false;
    writing->character = NUL;
    for (Bytes after = *options;; *options = after) {
        const Token token = next_token(&after);
        if (token.kind == TOKEN_END || token.kind == TOKEN_LETTER)
            break;
        if (token.kind == TOKEN_NUMBER)
            writing->shades = number_in(token.text) != 0;
        else if (token.kind == TOKEN_STRING)
            writing->character = bytes_at(token.text, 0);
        else if (token.kind == TOKEN_POSITION)
            reference = regis_position(token.text, regis->at);
        else
            writing->shades_across = (bytes_at(token.text, 0) | 0x20) == 'x';
    }
    reference = regis_pixel(regis, reference);
    writing->reference = writing->shades_across ? reference.x : reference.y;
}

// The options of W, write control: C, E, R and V select complement, erase, replace and overlay
// writing. F is plane select, I the foreground intensity, M the pixel vector multiplier, and N
// negative pattern control.
void regis_set_writing(Regis *regis, Writing *writing, Bytes options) {
    for (Token token; (token = next_token(&options)).kind != TOKEN_END;) {
        switch (token.kind == TOKEN_LETTER ? token.letter : NUL) {
        case 'C': writing->style = WRITE_COMPLEMENT; break;
        case 'E': writing->style = WRITE_ERASE; break;
        case 'R': writing->style = WRITE_REPLACE; break;
        case 'V': writing->style = WRITE_OVERLAY; break;
        case 'F': writing->planes = (uint8_t)((int)take_number(&options, 15) & 15); break;
        case 'I': writing->foreground = take_entry(regis, &options, writing->foreground); break;
        case 'M': writing->multiplier = take_number(&options, 1); break;
        case 'N': writing->negative = take_number(&options, 0) != 0; break;
        case 'P': take_pattern(writing, &options); break;
        case 'S': take_shading(regis, writing, &options); break;
        default: break;
        }
    }
}

void regis_take_temporary_writing(Regis *regis, Bytes *options) {
    Token token;
    if (take_token(options, TOKEN_OPTIONS, &token))
        regis_set_writing(regis, &regis->writing, token.text);
}

// S(A), display addressing. Both axes get the same scale, so the addresses may cover only part of
// the screen.
static void set_addressing(Regis *regis, Bytes *options) {
    Token first;
    Token second;
    if (!take_token(options, TOKEN_POSITION, &first) ||
        !take_token(options, TOKEN_POSITION, &second))
        return;
    const Point corner = regis_position(first.text, (Point){0, 0});
    const Point far = regis_position(second.text, (Point){0, 0});
    if (corner.x == far.x || corner.y == far.y)
        return;
    const double scale = fmin(REGIS_WIDTH / (fabs(far.x - corner.x) + 1),
                              REGIS_HEIGHT / (fabs(far.y - corner.y) + 1));
    regis->corner = corner;
    regis->scale = (Point){copysign(scale, far.x - corner.x), copysign(scale, far.y - corner.y)};
}

// S(M), output mapping.
static void set_map(Regis *regis, Bytes *options) {
    for (Token entry; take_token(options, TOKEN_NUMBER, &entry);) {
        const uint8_t index = (uint8_t)(int)number_in(entry.text);
        for (Token colour; take_token(options, TOKEN_OPTIONS, &colour);)
            regis->map.of[index] = colour_in(colour.text);
    }
}

// The options of S, screen control: E is screen erase, H hard copy control, I the background
// intensity, and W temporary write control.
void regis_control_screen(Regis *regis, Bytes options) {
    for (Token token; (token = next_token(&options)).kind != TOKEN_END;) {
        switch (token.kind == TOKEN_LETTER ? token.letter : NUL) {
        case 'A': set_addressing(regis, &options); break;
        case 'H': request_copy(regis->terminal, COPY_SCREEN); break;
        case 'I': regis->background = take_entry(regis, &options, regis->background); break;
        case 'M': set_map(regis, &options); break;
        case 'E':
            regis_erase(regis);
            regis->lasting.shades = regis->in_curve = false;
            regis->stacked = 0;
            break;
        case 'W': regis_take_temporary_writing(regis, &options); break;
        default: break;
        }
    }
}
