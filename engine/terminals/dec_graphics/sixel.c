#include "engine/terminals/dec_graphics/sixel.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "engine/base/ascii.h"
#include "engine/base/numbers.h"

enum {
    INK_PEN = SIXEL_REGISTERS + 1,
    LONGEST_REPEAT = 32767,
    FARTHEST = 1 << 24,
    STEEPEST = 1000,
    BAND = 6,
    SCREEN_ROWS = 480,
};

// The default colour map, from the manual's table 2-3. Entries past 15 repeat it.
Rgb vt340_colour(int entry) {
    static const uint8_t shares[][3] = {{0, 0, 0},    {20, 20, 80}, {80, 13, 13}, {20, 80, 20},
                                        {80, 20, 80}, {20, 80, 80}, {80, 80, 20}, {53, 53, 53},
                                        {26, 26, 26}, {33, 33, 60}, {60, 26, 26}, {33, 60, 33},
                                        {60, 33, 60}, {33, 60, 60}, {60, 60, 33}, {80, 80, 80}};
    const uint8_t *share = shares[entry % BASIC_COLOURS];
    return rgb_of_shares(share[0], share[1], share[2]);
}

static void load_colours(Sixel *sixel) {
    for (int i = 0; i < SIXEL_REGISTERS && !sixel->has_colours; i++)
        sixel->colours[i] = vt340_colour(i);
    sixel->has_colours = true;
}

void sixel_set_screen_colour(Sixel *sixel, int entry, Rgb colour) {
    load_colours(sixel);
    sixel->colours[entry] = colour;
    sixel->screen_colour = entry == 0 ? colour : sixel->screen_colour;
}

void sixel_begin(Sixel *sixel, const Sequence *introducer, bool square) {
    static const int aspects[] = {2, 2, 5, 3, 3, 2, 2, 1, 1, 1};
    load_colours(sixel);
    sixel->shape = introducer->values[0] <= 9 ? introducer->values[0] : 0;
    sixel->transparent = sequence_value(introducer, 1, 0) == 1;
    sixel->grid = sequence_value(introducer, 2, 0);
    sixel->aspect = square ? 1 : aspects[sixel->shape];
    sixel->true_aspect = 0;
    sixel->declared_width = sixel->declared_height = sixel->x = sixel->y = sixel->width =
        sixel->height = 0;
    sixel->sets_colours = sixel->sets_first_colour = sixel->is_lit = sixel->is_for_screen = false;
    sixel->command = NUL;
    sixel->pen = INK_PEN;
}

void sixel_free(Sixel *sixel) {
    free(sixel->dots);
    sixel->dots = NULL;
    sixel->stride = sixel->rows = 0;
}

static bool is_allowed(Terminal *terminal, int width, int height) {
    return limits_allow(terminal->wiring.limits, LIMIT_IMAGE, (uint64_t)width * (uint64_t)height,
                        terminal->wiring.report);
}

static bool make_room(Terminal *terminal, Sixel *sixel, int width, int height) {
    if (!is_allowed(terminal, max_int(width, sixel->width),
                    max_int(height - BAND * sixel->aspect + 1, sixel->height)))
        return false;
    const int stride = width > sixel->stride
                           ? max_int(width + sixel->stride / 2, sixel->declared_width)
                           : sixel->stride;
    const int rows = height > sixel->rows
                         ? max_int(height + sixel->rows / 2, sixel->declared_height + BAND)
                         : sixel->rows;
    if (!is_allowed(terminal, stride / 2, rows / 2))
        return false;
    uint16_t *dots = calloc((size_t)stride * (size_t)rows, sizeof *dots);
    if (!report_allocated(terminal->wiring.report, dots != NULL))
        return false;
    for (size_t y = 0; y < (size_t)sixel->height; y++)
        memcpy(dots + y * (size_t)stride, sixel->dots + y * (size_t)sixel->stride,
               (size_t)sixel->width * sizeof *dots);
    free(sixel->dots);
    sixel->dots = dots;
    sixel->stride = stride;
    sixel->rows = rows;
    return true;
}

static inline bool put(Terminal *terminal, Sixel *sixel, unsigned bits, int count) {
    const int x = sixel->x;
    const int aspect = sixel->aspect;
    sixel->x = min_int(x + count, FARTHEST);
    if (bits == 0)
        return true;
    const int bottom = sixel->y + BAND * aspect;
    if ((x + count > sixel->stride || bottom > sixel->rows) &&
        !make_room(terminal, sixel, x + count, bottom))
        return false;
    sixel->width = max_int(sixel->width, x + count);
    sixel->height = max_int(sixel->height, sixel->y + (32 - __builtin_clz(bits)) * aspect);
    const size_t stride = (size_t)sixel->stride;
    const uint16_t pen = sixel->pen;
    uint16_t *top = sixel->dots + (size_t)sixel->y * stride + x;
    if (count == 1 && aspect == 1) {
        for (; bits; bits &= bits - 1)
            top[(size_t)__builtin_ctz(bits) * stride] = pen;
        return true;
    }
    for (; bits; bits &= bits - 1)
        for (int row = __builtin_ctz(bits) * aspect, end = row + aspect; row < end; row++)
            for (int i = 0; i < count; i++)
                top[(size_t)row * stride + (size_t)i] = pen;
    charge_dots(&terminal->wiring.meter, (uint64_t)count * BAND * (uint64_t)aspect);
    return count * aspect < 1000 || terminal_may_go_on(terminal);
}

// DECGCI (#), the colour introducer.
static void choose_colour(Sixel *sixel) {
    const int *values = sixel->parameters;
    const int entry = values[0] % SIXEL_REGISTERS;
    sixel->pen = (uint16_t)(entry + 1);
    if (sixel->parameter_count < 2 || !is_between((uint32_t)values[1], 1, 2))
        return;
    sixel->colours[entry] =
        (values[1] == 1 ? rgb_of_hls : rgb_of_shares)(values[2], values[3], values[4]);
    sixel->sets_colours = true;
    sixel->sets_first_colour |= entry == 0;
}

// DECGRA ("), the raster attributes.
static bool set_attributes(Terminal *terminal, Sixel *sixel) {
    const int *values = sixel->parameters;
    sixel->true_aspect = fmin((double)max_int(values[0], 1) / max_int(values[1], 1), STEEPEST);
    sixel->aspect = max_int(1, (int)lround(sixel->true_aspect));
    if (sixel->height > 0 || values[2] == 0 || values[3] == 0)
        return true;
    sixel->declared_width = values[2];
    sixel->declared_height = values[3];
    return is_allowed(terminal, values[2], values[3]);
}

// Carries out the command whose parameters have been read. Gives the next sixel's repeat count,
// from DECGRI (!), or 0 after a failure.
static int end_command(Terminal *terminal, Sixel *sixel) {
    const uint8_t command = sixel->command;
    sixel->command = NUL;
    if (command == '#')
        choose_colour(sixel);
    if (command == '"' && !set_attributes(terminal, sixel))
        return 0;
    if (command == '!' && sixel->parameters[0] > LONGEST_REPEAT)
        report_warn(terminal->wiring.report, terminal->command_offset,
                    "a sixel repeat is cut to %d, the most that there can be", LONGEST_REPEAT);
    return command == '!' ? clamp_int(sixel->parameters[0], 1, LONGEST_REPEAT) : 1;
}

static bool take_control(Terminal *terminal, Sixel *sixel, uint8_t byte) {
    if (sixel->command != NUL && end_command(terminal, sixel) == 0)
        return false;
    // DECGCR ($) is the graphics carriage return, and DECGNL (-) the graphics next line.
    if (byte == '$' || byte == '-')
        sixel->x = 0;
    if (byte == '-')
        sixel->y = min_int(sixel->y + BAND * sixel->aspect, FARTHEST);
    if (byte == '!' || byte == '#' || byte == '"') {
        sixel->command = byte;
        sixel->parameter_count = 1;
        memset(sixel->parameters, 0, sizeof sixel->parameters);
    }
    return true;
}

size_t sixel_take(Terminal *terminal, Sixel *sixel, Bytes input) {
    bool ok = true;
    for (size_t i = 0; ok && i < input.size; i++) {
        const uint8_t byte = input.data[i];
        if (is_between(byte, '?', '~')) {
            const int count = sixel->command == NUL ? 1 : end_command(terminal, sixel);
            ok = count > 0 && put(terminal, sixel, byte - (unsigned)'?', count);
        } else if (is_digit(byte)) {
            if (sixel->command != NUL &&
                sixel->parameter_count <= (int)COUNT_OF(sixel->parameters)) {
                int *value = &sixel->parameters[sixel->parameter_count - 1];
                *value = min_int(*value * 10 + (byte - '0'), FARTHEST);
            }
        } else if (byte == ';') {
            sixel->parameter_count =
                min_int(sixel->parameter_count + 1, (int)COUNT_OF(sixel->parameters) + 1);
        } else if (byte == ESC || byte == CAN || byte == SUB || byte == STRING_TERMINATOR) {
            return i;
        } else if (is_between(byte, '!', '>')) {
            ok = take_control(terminal, sixel, byte);
        }
    }
    return input.size;
}

void sixel_light_up(Sixel *sixel) {
    sixel->is_lit = sixel->pen == INK_PEN && sixel->declared_width > 0 && sixel->grid == 0 &&
                    !sixel->transparent;
}

// DEC's pixels are twice as high as wide unless a picture says otherwise. One that would then not
// fit the screen was made for square ones.
static void settle_aspect(Terminal *terminal, Sixel *sixel) {
    if (!sixel->is_for_screen || sixel->shape != 0 || sixel->true_aspect > 0 ||
        sixel->aspect != 2 || sixel->height == 0 || terminal->settings.aspect != ASPECT_AUTO)
        return;
    const bool is_square = sixel->height > SCREEN_ROWS;
    *(is_square ? &terminal->wiring.squared_pictures : &terminal->wiring.doubled_pictures) += 1;
    if (!is_square)
        return;
    sixel->aspect = 1;
    sixel->height /= 2;
    for (size_t y = 1; y < (size_t)sixel->height; y++)
        memcpy(sixel->dots + y * (size_t)sixel->stride, sixel->dots + 2 * y * (size_t)sixel->stride,
               (size_t)sixel->width * sizeof *sixel->dots);
}

// A picture with a palette of its own does not take colour 0 from the picture before it.
static void settle_ground(const Terminal *terminal, Sixel *sixel) {
    const bool inherits = !sixel->sets_colours && !sixel->is_lit;
    const Rgb first =
        sixel->sets_first_colour || inherits ? sixel->colours[0] : sixel->screen_colour;
    const bool is_opaque = !sixel->transparent && sixel->declared_width > 0;
    sixel->erases = is_opaque && (sixel->sets_first_colour || sixel->is_lit);
    const bool is_art = sixel->is_for_screen && !sixel->transparent && sixel->pen != INK_PEN &&
                        !terminal->wiring.events.drops_pictures;
    sixel->ground =
        sixel->erases || (is_art && sixel_suits_ground(sixel, first)) ? first : RGB_NONE;
    sixel->erases |= is_opaque && sixel->ground != RGB_NONE;
}

static void paint(Image *image, const Sixel *sixel, Rgb ink) {
    uint32_t pixels[SIXEL_PENS];
    for (int i = 0; i < SIXEL_REGISTERS; i++)
        pixels[1 + i] = 0xFF000000 | sixel->colours[i];
    pixels[0] = sixel->erases ? 0xFF000000 | sixel->ground : 0;
    pixels[INK_PEN] = 0xFF000000 | (sixel->is_lit ? vt340_colour(BASIC_COLOURS - 1) : ink);
    for (int y = 0; y < image->height; y++) {
        uint32_t *row = image_row(image, y);
        const int drawn = y < sixel->height ? sixel->width : 0;
        for (int x = 0; x < drawn; x++)
            row[x] = pixels[sixel->dots[(size_t)y * (size_t)sixel->stride + (size_t)x]];
        for (int x = drawn; x < image->width; x++)
            row[x] = pixels[0];
    }
}

Image *sixel_end(Terminal *terminal, Sixel *sixel, Rgb ink) {
    end_command(terminal, sixel);
    settle_aspect(terminal, sixel);
    settle_ground(terminal, sixel);
    const int width = max_int(sixel->width, sixel->declared_width);
    const int height = max_int(sixel->height, sixel->declared_height);
    charge_dots(&terminal->wiring.meter, (uint64_t)width * (uint64_t)height * 4);
    const bool is_wanted = (sixel->height > 0 || sixel->erases) &&
                           is_allowed(terminal, width, height) && terminal_may_go_on(terminal);
    Image *image = is_wanted ? image_make(width, height) : NULL;
    if (is_wanted && report_allocated(terminal->wiring.report, image != NULL))
        paint(image, sixel, ink);
    sixel_free(sixel);
    return image;
}

// The widths for each macro parameter, in hundredths of a point: table 5-1 of the printers' manual.
double sixel_printed_width(const Sixel *sixel, double unit) {
    static const int widths[] = {50, 50, 22, 33, 40, 54, 66, 77, 89, 100};
    // No printer has dots as small as one decipoint, so that grid gets 1/180 inch, as on an LA75.
    if (sixel->grid == 1 && unit == size_unit(0))
        return 0.4;
    return sixel->grid > 0 ? sixel->grid * unit : widths[sixel->shape] / 100.0;
}

double sixel_printed_height(const Sixel *sixel, double unit) {
    static const int aspects[] = {200, 200, 450, 300, 250, 183, 150, 130, 112, 100};
    const double aspect =
        sixel->true_aspect > 0 ? sixel->true_aspect : aspects[sixel->shape] / 100.0;
    return sixel_printed_width(sixel, unit) * aspect / sixel->aspect;
}

double size_unit(int which) {
    return which == 7 ? 72.0 / 300 : 0.1;
}
