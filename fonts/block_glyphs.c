#include "fonts/block_glyphs.h"

#include <stdbool.h>

#include "fonts/path.h"

enum { NONE, LIGHT, HEAVY, DOUBLE };
enum { DOUBLE_OFFSET = 110 };

// The weight of the left, right, upper and lower arm of U+2500 to U+257F.
static const char arms[] = "1100 2200 0011 0022 1100 2200 0011 0022 " // ─━│┃┄┅┆┇
                           "1100 2200 0011 0022 0101 0201 0102 0202 " // ┈┉┊┋┌┍┎┏
                           "1001 2001 1002 2002 0110 0210 0120 0220 " // ┐┑┒┓└┕┖┗
                           "1010 2010 1020 2020 0111 0211 0121 0112 " // ┘┙┚┛├┝┞┟
                           "0122 0221 0212 0222 1011 2011 1021 1012 " // ┠┡┢┣┤┥┦┧
                           "1022 2021 2012 2022 1101 2101 1201 2201 " // ┨┩┪┫┬┭┮┯
                           "1102 2102 1202 2202 1110 2110 1210 2210 " // ┰┱┲┳┴┵┶┷
                           "1120 2120 1220 2220 1111 2111 1211 2211 " // ┸┹┺┻┼┽┾┿
                           "1121 1112 1122 2121 1221 2112 1212 2221 " // ╀╁╂╃╄╅╆╇
                           "2212 2122 1222 2222 1100 2200 0011 0022 " // ╈╉╊╋╌╍╎╏
                           "3300 0033 0301 0103 0303 3001 1003 3003 " // ═║╒╓╔╕╖╗
                           "0310 0130 0330 3010 1030 3030 0311 0133 " // ╘╙╚╛╜╝╞╟
                           "0333 3011 1033 3033 3301 1103 3303 3310 " // ╠╡╢╣╤╥╦╧
                           "1130 3330 3311 1133 3333 0101 1001 1010 " // ╨╩╪╫╬╭╮╯
                           "0110 0000 0000 0000 1000 0010 0100 0001 " // ╰╱╲╳╴╵╶╷
                           "2000 0020 0200 0002 1200 0012 2100 0021 " // ╸╹╺╻╼╽╾╿
    ;

static int half_width(int weight) {
    return weight == HEAVY ? 2 * HALF_PEN : HALF_PEN;
}

// How far a line goes past the centre to meet the arms that cross it. `near` is the crossing arm
// on the line's own side, and `far` the other.
static int overshoot(int weight, int near, int far) {
    if (weight == DOUBLE && near == DOUBLE)
        return HALF_PEN - DOUBLE_OFFSET;
    if (near == DOUBLE && far == DOUBLE)
        return HALF_PEN - DOUBLE_OFFSET;
    if (near == DOUBLE || far == DOUBLE)
        return HALF_PEN + DOUBLE_OFFSET;
    return half_width(near == HEAVY ? near : far);
}

// One line of an arm, `offset` from the cell's axis.
static Block arm_line(int arm, int offset, int half, int past) {
    const int x = CELL_WIDTH / 2;
    const int y = CELL_HEIGHT / 2;
    switch (arm) {
    case 0: return (Block){0, y + offset - half, x + past, y + offset + half};
    case 1: return (Block){x - past, y + offset - half, CELL_WIDTH, y + offset + half};
    case 2: return (Block){x + offset - half, 0, x + offset + half, y + past};
    default: return (Block){x + offset - half, y - past, x + offset + half, CELL_HEIGHT};
    }
}

static size_t box_drawing(const char *weights, Block *blocks) {
    size_t count = 0;
    for (int arm = 0; arm < 4; arm++) {
        const int weight = weights[arm] - '0';
        const int before = weights[arm < 2 ? 2 : 0] - '0';
        const int after = weights[arm < 2 ? 3 : 1] - '0';
        if (weight == DOUBLE) {
            blocks[count++] =
                arm_line(arm, -DOUBLE_OFFSET, HALF_PEN, overshoot(weight, before, after));
            blocks[count++] =
                arm_line(arm, DOUBLE_OFFSET, HALF_PEN, overshoot(weight, after, before));
        } else if (weight != NONE) {
            const bool passes_through = weights[arm ^ 1] == weights[arm];
            blocks[count++] =
                arm_line(arm, 0, half_width(weight),
                         passes_through ? HALF_PEN : overshoot(weight, before, after));
        }
    }
    return count;
}

// Half a gap at each end keeps the dashes even from cell to cell.
static size_t dashes(const char *weights, int count, Block *blocks) {
    const bool level = weights[0] != '0';
    const int half = half_width(weights[level ? 0 : 2] - '0');
    const int pitch = (level ? CELL_WIDTH : CELL_HEIGHT) / count;
    for (int i = 0; i < count; i++) {
        const int start = i * pitch + pitch / 5;
        const int end = (i + 1) * pitch - pitch / 5;
        blocks[i] = level ? (Block){start, CELL_HEIGHT / 2 - half, end, CELL_HEIGHT / 2 + half}
                          : (Block){CELL_WIDTH / 2 - half, start, CELL_WIDTH / 2 + half, end};
    }
    return (size_t)count;
}

// Unicode leaves out the four patterns that it had already: none, each half, and all.
static size_t sextants(int index, Block *blocks) {
    const int filled = index + (index >= 40 ? 3 : index >= 20 ? 2 : 1);
    size_t count = 0;
    for (int i = 0; i < 6; i++)
        if (filled & 1 << i)
            blocks[count++] = (Block){i % 2 * CELL_WIDTH / 2, i / 2 * CELL_HEIGHT / 3,
                                      (i % 2 + 1) * CELL_WIDTH / 2, (i / 2 + 1) * CELL_HEIGHT / 3};
    return count;
}

static Block eighths(int left, int top, int right, int bottom) {
    return (Block){left * CELL_WIDTH / 8, top * CELL_HEIGHT / 8, right * CELL_WIDTH / 8,
                   bottom * CELL_HEIGHT / 8};
}

// `quarters` of a 4 by 8 screen are filled.
static size_t shade(int quarters, Block *blocks) {
    size_t count = 0;
    for (int y = 0; y < 8; y++)
        for (int x = 0; x < 4; x++) {
            const bool sparse = (x + 2 * y) % 4 == 0;
            if (quarters == 2 ? (x + y) % 2 == 0 : sparse == (quarters == 1))
                blocks[count++] = eighths(2 * x, y, 2 * x + 2, y + 1);
        }
    return count;
}

static size_t quadrants(unsigned filled, Block *blocks) {
    size_t count = 0;
    for (int i = 0; i < 4; i++)
        if (filled & (1U << i))
            blocks[count++] = eighths(i % 2 * 4, i / 2 * 4, i % 2 * 4 + 4, i / 2 * 4 + 4);
    return count;
}

static size_t single(Block block, Block *blocks) {
    blocks[0] = block;
    return 1;
}

size_t block_glyph(uint32_t code, Block blocks[MOST_BLOCKS]) {
    static const uint8_t filled_quadrants[] = {4, 8, 1, 13, 9, 7, 11, 2, 6, 14};
    static const int scan_lines[] = {0, 2, 5, 7};
    const int c = (int)code;
    if ((c >= 0x2504 && c <= 0x250B) || (c >= 0x254C && c <= 0x254F))
        return dashes(&arms[(size_t)(c - 0x2500) * 5],
                      c >= 0x254C   ? 2
                      : c >= 0x2508 ? 4
                                    : 3,
                      blocks);
    if (c >= 0x1FB00 && c <= 0x1FB3B)
        return sextants(c - 0x1FB00, blocks);
    if (c >= 0x2500 && c <= 0x257F)
        return box_drawing(&arms[(size_t)(c - 0x2500) * 5], blocks);
    if (c >= 0x2581 && c <= 0x2588)
        return single(eighths(0, 0x2588 - c, 8, 8), blocks);
    if (c >= 0x2589 && c <= 0x258F)
        return single(eighths(0, 0, 0x2590 - c, 8), blocks);
    if (c >= 0x2591 && c <= 0x2593)
        return shade(c - 0x2590, blocks);
    if (c >= 0x2596 && c <= 0x259F)
        return quadrants(filled_quadrants[c - 0x2596], blocks);
    if (c >= 0x1FB76 && c <= 0x1FB7B)
        return single(eighths(0, c - 0x1FB75, 8, c - 0x1FB74), blocks);
    if (c >= 0x23BA && c <= 0x23BD)
        return single(eighths(0, scan_lines[c - 0x23BA], 8, scan_lines[c - 0x23BA] + 1), blocks);
    switch (code) {
    case 0x2580: return single(eighths(0, 0, 8, 4), blocks);
    case 0x2590: return single(eighths(4, 0, 8, 8), blocks);
    case 0x2594: return single(eighths(0, 0, 8, 1), blocks);
    case 0x2595: return single(eighths(7, 0, 8, 8), blocks);
    default: return 0;
    }
}
