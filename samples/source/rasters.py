"""The samples for the VDT 52S and the RG-512, each in every mode of its terminal."""

from math import cos, pi, sin

from tek import ERASE, ESC, FS, GS, RS, US, address, box, label, line

DLE, CAN, DEL = "\x10", "\x18", "\x7f"
OR, XOR, DELETE, PATTERN = (ESC + code for code in "\x12\x13\x11\x14")


def nibbles(word):
    return "".join(chr(64 | word >> shift & 15) for shift in (12, 8, 4, 0))


def tile(rule):
    return ESC + "q" + "".join(nibbles(sum(rule(x, y) << 15 - x for x in range(16))) for y in range(16))


def at(row, column, text):
    return ESC + "Y" + chr(32 + row) + chr(32 + column) + text


def vdt52s():
    tiles = [tile(lambda x, y: (x + y) % 4 == 0), tile(lambda x, y: (x + y) % 2 == 0), tile(lambda x, y: x % 4 == 0 and y % 2 == 0)]
    out = ESC + "0" + ESC + "s@@" + at(1, 2, "Computers shipped, by quarter") + at(1, 58, "Share of the year")
    out += at(24, 2, "Markers") + "".join(at(21 - 4 * i, 1, f"{40 * i:3}") for i in range(5))
    out += "".join(at(22, 10 + 11 * i, f"Q{i + 1}") for i in range(4))
    out += ESC + "p" + nibbles(0x8888) + PATTERN + "".join(line([(30, 40 + 40 * i), (300, 40 + 40 * i)]) for i in range(1, 5))
    out += OR + line([(30, 225), (30, 40), (300, 40)])
    heights = [(62, 48), (90, 75), (118, 96), (150, 132)]
    for i, pair in enumerate(heights):
        for j, height in enumerate(pair):
            left = 46 + 66 * i + 21 * j
            corners = RS + address(left, 41) + address(left + 18, 40 + height)
            out += DELETE + corners + tiles[j] + PATTERN + corners + OR + box(left, 40, left + 18, 40 + height)
    trend = [(65 + 66 * i, 58 + pair[0]) for i, pair in enumerate(heights)]
    out += line(trend) + FS + ESC + "mI" + "".join(address(*point) for point in trend)

    def rim(turn, radius=1):
        return 410 + 84 * radius * cos(2 * pi * turn), 135 + 60 * radius * sin(2 * pi * turn)

    cuts = [0.05, 0.2, 0.42, 0.7, 1.05]
    out += line([rim(i / 90) for i in range(91)]) + "".join(line([rim(0, 0), rim(cut)]) for cut in cuts[:4])
    for i in range(4):
        out += DLE + (tiles[i] + PATTERN if i < 3 else OR) + address(*rim((cuts[i] + cuts[i + 1]) / 2, 0.6))
    out += OR + FS + "".join(ESC + "m" + chr(64 + i) + address(72 + 16 * i, 11) for i in range(11))
    out += US + "".join(at(row, column, f"Q{i + 1}") for i, (row, column) in enumerate([(6, 79), (5, 61), (14, 52), (17, 78)]))
    out += XOR + RS + address(0, 235) + address(511, 248) + OR + US
    return out + ESC + "\x1a" + ESC + "\x05" + ESC + "\x17"


def rg512():
    def place(t, value):
        return 110 + 860 * t, 400 + 250 * value

    def square(t, terms):
        return sum(sin(4 * pi * t * k) / k for k in range(1, 2 * terms, 2))

    out = GS + ERASE + box(110, 120, 970, 680) + line([place(0, 0), place(1, 0)])
    out += line([place(i / 300, square(i / 300, 6)) for i in range(301)])
    out += FS + "".join(address(*place(i / 140, square(i / 140, 1))) for i in range(141))
    for value in (-1, 0, 1):
        out += label(66, place(0, value)[1] - 9, f"{value:2}") + line([place(0, value), place(0.012, value)])
    for i in range(5):
        out += label(place(i / 4, 0)[0] - 19, 88, f"{i / 2:.1f}") + line([(110 + 215 * i, 120), (110 + 215 * i, 132)])
    out += label(300, 720, "Fourier synthesis of a square wave")
    # A line and a label are drawn, then taken back in black.
    out += line([(110, 700), (970, 700)]) + ESC + DEL + line([(110, 700), (970, 700)]) + ESC + "a"
    out += label(860, 720, "draft") + GS + address(860, 720) + US + ESC + DEL + "draft" + ESC + "a"
    return out + CAN + ESC + "=" + chr(32 + 23) + chr(32 + 9) + "Line: six odd harmonics.  Points: the fundamental alone."
