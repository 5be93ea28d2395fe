// ReGIS's text command (T), and its load command (L) for the host's own characters.
#include <math.h>

#include "engine/terminals/dec_graphics/regis.h"
#include "engine/terminals/dec_graphics/regis_syntax.h"
#include "engine/terminals/shared/commands.h"

enum { LARGEST_SIZE = 16, LARGEST_CELL = 2560 };

// Rotates `point`, whose x is along the baseline and y below it, by the text's tilt.
static Point turned(Point point, int degrees) {
    const double angle = degrees * M_PI / 180;
    return (Point){point.x * cos(angle) + point.y * sin(angle),
                   point.y * cos(angle) - point.x * sin(angle)};
}

// The standard character sizes, from the manual's table 7-3. The spacing follows the current tilt.
static void set_size(RegisText *text, int size) {
    const int width = max_int(size, 1);
    const int height = size < 2 ? 10 * (size + 1) : 15 * size;
    text->cell = (Point){9 * width, height};
    text->unit = (Point){8 * width, height};
    text->spacing = turned((Point){text->cell.x, 0}, text->tilt);
}

void regis_reset_text(RegisText *text) {
    *text = (RegisText){0};
    set_size(text, 1);
}

static Point in_pixels(const Regis *regis, Bytes coordinates) {
    const Point size = regis_position(coordinates, (Point){0, 0});
    return (Point){size.x * fabs(regis->scale.x), size.y * fabs(regis->scale.y)};
}

static void take_size(const Regis *regis, Bytes *options, Point *size) {
    Token token;
    if (!take_token(options, TOKEN_POSITION, &token))
        return;
    const Point given = in_pixels(regis, token.text);
    *size = (Point){given.x > 0 ? fmin(given.x, LARGEST_CELL) : size->x,
                    given.y > 0 ? fmin(given.y, LARGEST_CELL) : size->y};
}

static void take_multipliers(RegisText *text, Bytes *options) {
    Token token;
    if (!take_token(options, TOKEN_POSITION, &token))
        return;
    const Point by = regis_position(token.text, (Point){1, 2});
    text->unit = (Point){8 * fmax(1, fmin(by.x, LARGEST_SIZE)), 10 * fmax(1, fmin(by.y, 256))};
}

// The options of T: A is the character set, B and E begin and end temporary text control, D is the
// tilt, H the height multiplier, I italics, M the size multiplier, S a standard size or the display
// cell's size, U the unit cell's size, and W temporary write control.
static void take_options(Regis *regis, Bytes options) {
    RegisText *text = &regis->text;
    for (Token token; (token = next_token(&options)).kind != TOKEN_END;) {
        switch (token.kind == TOKEN_LETTER ? token.letter : NUL) {
        case 'A': text->alphabet = clamp_int((int)take_number(&options, 0), 0, LOADED_SETS); break;
        case 'B': regis->saved_text = *text; break;
        case 'D': text->tilt = (int)lround(take_number(&options, 0) / 45) % 8 * 45; break;
        case 'E': *text = regis->saved_text; break;
        case 'H':
            text->cell.y = text->unit.y = 10 * clamp_int((int)take_number(&options, 2), 1, 256);
            break;
        case 'I': text->italic = take_number(&options, 0) != 0; break;
        case 'M': take_multipliers(text, &options); break;
        case 'U': take_size(regis, &options, &text->unit); break;
        case 'S':
            if (take_token(&options, TOKEN_NUMBER, &token))
                set_size(text, clamp_int((int)number_in(token.text), 0, LARGEST_SIZE));
            else
                take_size(regis, &options, &text->cell);
            break;
        case 'W': regis_take_temporary_writing(regis, &options); break;
        default: break;
        }
    }
}

static void move_by(Regis *regis, Point pixels) {
    regis->at =
        (Point){regis->at.x + pixels.x / regis->scale.x, regis->at.y + pixels.y / regis->scale.y};
}

// Fills a rectangle in the cell at the cursor. A filled area includes its edges, so `to` is moved
// in by one pixel.
static void fill_part(Regis *regis, Point from, Point to) {
    const Point corner = regis_pixel(regis, regis->at);
    to = (Point){fmax(from.x, to.x - 1), fmax(from.y, to.y - 1)};
    Point vertices[] = {from, {to.x, from.y}, to, {from.x, to.y}};
    for (size_t i = 0; i < COUNT_OF(vertices); i++) {
        const Point offset = turned(vertices[i], regis->text.tilt);
        vertices[i] = (Point){corner.x + offset.x, corner.y + offset.y};
    }
    regis_fill(regis, vertices, COUNT_OF(vertices));
}

static void draw_loaded(Regis *regis, const uint8_t rows[LOADED_ROWS]) {
    const Point dot = {regis->text.unit.x / 8, regis->text.unit.y / LOADED_ROWS};
    for (int y = 0; y < LOADED_ROWS; y++)
        for (int x = 0; x < 8; x++) {
            const int first = x;
            while (x < 8 && rows[y] & 0x80 >> x)
                x++;
            if (x > first)
                fill_part(regis, (Point){first * dot.x, y * dot.y},
                          (Point){x * dot.x, (y + 1) * dot.y});
        }
}

// Replace writing paints the whole cell, and a negative pattern swaps its two colours.
static void draw_character(Regis *regis, uint8_t code, bool continues) {
    const RegisText *text = &regis->text;
    const Writing asked = regis->writing;
    const bool negative =
        asked.negative && asked.style != WRITE_ERASE && asked.style != WRITE_COMPLEMENT;
    Writing *writing = &regis->writing;
    *writing = (Writing){.style = asked.style == WRITE_REPLACE ? WRITE_OVERLAY : asked.style,
                         .planes = asked.planes,
                         .pattern = 0xFF,
                         .pattern_multiplier = 1,
                         .foreground = negative ? asked.foreground : regis->background};
    if (negative || asked.style == WRITE_REPLACE)
        fill_part(regis, (Point){0, 0}, text->cell);
    writing->foreground = negative ? regis->background : asked.foreground;
    if (text->alphabet > 0 && code < 0x80) {
        draw_loaded(regis, regis->loaded[text->alphabet - 1][code - ' ']);
    } else {
        const double units = (double)DRAWING_WIDTH / REGIS_WIDTH;
        // Our letters are wider for their height than the terminal's.
        const double width = text->unit.x * 9 / 8;
        const double height = fmin(text->unit.y, fmax(text->unit.y * 0.85, width * 1.6));
        const Point corner = regis_pixel(regis, regis->at);
        const Point foot = turned((Point){0, text->unit.y * 0.75}, text->tilt);
        regis_letter(regis, (Point){corner.x + foot.x, corner.y + foot.y},
                     (Letter){.code = code,
                              .width = (uint16_t)fmax(1, round(width * units)),
                              .height = (uint16_t)fmax(1, round(height * units)),
                              .angle = (int16_t)text->tilt,
                              .continues = continues,
                              .italic = text->italic,
                              .addressed = true});
    }
    *writing = asked;
}

static void draw_string(Regis *regis, Token string, Point *line_start) {
    const RegisText *text = &regis->text;
    bool continues = false;
    for (size_t i = 0; i < string.text.size && terminal_may_go_on(regis->terminal); i++) {
        const uint8_t byte = string.text.data[i];
        const Point at = regis->at;
        if (byte == string.letter)
            i++;
        if (is_printable(byte & DEL))
            draw_character(regis, byte, continues);
        continues = is_printable(byte & DEL);
        if (continues || byte == HT)
            move_by(regis, text->spacing);
        if (byte == BS)
            move_by(regis, (Point){-text->spacing.x, -text->spacing.y});
        if (byte == CR)
            regis->at = *line_start;
        if (byte == LF) {
            move_by(regis, turned((Point){0, text->cell.y}, text->tilt));
            *line_start =
                (Point){line_start->x + regis->at.x - at.x, line_start->y + regis->at.y - at.y};
        }
    }
}

void regis_text_command(Regis *regis, Bytes arguments) {
    RegisText *text = &regis->text;
    Point line_start = regis->at;
    for (Token token; (token = next_token(&arguments)).kind != TOKEN_END;) {
        if (token.kind == TOKEN_OPTIONS)
            take_options(regis, token.text);
        if (token.kind == TOKEN_POSITION)
            text->spacing = in_pixels(regis, token.text);
        if (token.kind == TOKEN_STRING)
            draw_string(regis, token, &line_start);
        for (size_t i = 0; token.kind == TOKEN_NUMBER && i < token.text.size; i++) {
            const Point step = regis_direction(token.text.data[i] & 7);
            move_by(regis, turned((Point){step.x * text->cell.x / 2, step.y * text->cell.y / 2},
                                  text->tilt));
        }
    }
}

// Reads a loaded character's rows, up to the next string or option. Each is two hexadecimal digits,
// or a single one.
static void load_rows(uint8_t rows[LOADED_ROWS], Bytes *arguments) {
    memset(rows, 0, LOADED_ROWS);
    for (int row = 0; arguments->size > 0 && !is_among(arguments->data[0], "\"'(");) {
        const int high = hex_value(arguments->data[0]);
        const int low = high < 0 ? -1 : hex_value(bytes_at(*arguments, 1));
        if (high >= 0 && row < LOADED_ROWS)
            rows[row++] = (uint8_t)(low < 0 ? high : high << 4 | low);
        *arguments = bytes_after(*arguments, low < 0 ? 1 : 2);
    }
}

void regis_load_command(Regis *regis, Bytes arguments) {
    for (Token token; (token = next_token(&arguments)).kind != TOKEN_END;) {
        if (token.kind == TOKEN_OPTIONS && next_token(&token.text).letter == 'A')
            regis->loading =
                clamp_int((int)take_number(&token.text, regis->loading), 1, LOADED_SETS);
        else if (token.kind == TOKEN_STRING && is_printable(bytes_at(token.text, 0)))
            load_rows(regis->loaded[regis->loading - 1][token.text.data[0] - ' '], &arguments);
    }
}

void regis_shading_tile(const Regis *regis, uint8_t character, uint8_t rows[8]) {
    static const DotFace face = {.font = &dots_7x7, .width = 8, .height = 8};
    DotCell cell;
    dot_face_cell(&face, character, &cell);
    const bool is_loaded = regis->text.alphabet > 0 && is_printable(character);
    for (int y = 0; y < 8; y++)
        rows[y] = is_loaded ? regis->loaded[regis->text.alphabet - 1][character - ' '][y]
                            : (uint8_t)(cell.rows[y] >> 8);
}
