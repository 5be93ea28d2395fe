"""Tektronix addresses and labels, as a host would send them."""

ESC, FS, GS, RS, US = "\x1b", "\x1c", "\x1d", "\x1e", "\x1f"
ERASE = ESC + "\f"


def address(x, y):
    """A full address on the 1024 grid."""
    x, y = round(x), round(y)
    return chr(32 | y >> 5) + chr(96 | y & 31) + chr(32 | x >> 5) + chr(64 | x & 31)


def fine(x, y):
    """A full address on the 4096 grid."""
    x, y = round(x), round(y)
    coarse = address(x >> 2, y >> 2)
    return coarse[0] + chr(96 | (y & 3) << 2 | x & 3) + coarse[1:]


def line(points, encode=address):
    return GS + "".join(encode(x, y) for x, y in points)


def box(left, bottom, right, top, encode=address):
    return line([(left, bottom), (right, bottom), (right, top), (left, top), (left, bottom)], encode)


def label(x, y, text, encode=address):
    return GS + encode(x, y) + US + text
