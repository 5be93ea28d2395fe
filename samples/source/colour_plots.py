"""The samples in colour: a Tektronix 4107 chart, a sixel picture and a ReGIS dial."""

import math


def number(value: int) -> str:
    """A 4100 integer: six bits to a byte, and then the sign with the last four."""
    size = abs(value)
    text = chr((48 if value >= 0 else 32) + size % 16)
    size //= 16
    while size:
        text = chr(64 + size % 64) + text
        size //= 64
    return text


def point(x: int, y: int) -> str:
    parts = (32 + (y >> 7), 96 + (y & 3) * 4 + (x & 3), 96 + (y >> 2 & 31), 32 + (x >> 7), 64 + (x >> 2 & 31))
    return "".join(map(chr, parts))


def label(x: int, y: int, text: str) -> str:
    return f"\033LF{point(x, y)}\033LT{number(len(text))}{text}"


def rainfall() -> str:
    palette = [2, 15, 45, 75, 3, 90, 45, 10]
    out = f"\033%!0\033\f\033TM100\033TG1{number(len(palette))}{''.join(map(number, palette))}"
    out += f"\033MC{number(70)}{number(100)}{number(20)}{label(1150, 2850, 'Rain and sunshine')}"
    out += f"\033MC{number(44)}{number(64)}{number(12)}"
    for month, name in enumerate("Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split()):
        left, top = 500 + 280 * month, round(1500 + 700 * math.cos(month * math.pi / 6))
        corners = "".join(f"\033LG{point(*at)}" for at in ((left + 200, 400), (left + 200, top), (left, top)))
        out += f"\033MP{number(-2)}\033LP{point(left, 400)}0{corners}\033LE{label(left + 20, 280, name)}"
    sun = [(600 + 280 * month, round(1600 - 950 * math.cos(month * math.pi / 6))) for month in range(12)]
    out += f"\033ML3\033MW3\033LF{point(*sun[0])}" + "".join(f"\033LG{point(*at)}" for at in sun)
    out += f"\033ML1\033MW1\033LF{point(400, 2650)}\033LG{point(400, 400)}\033LG{point(3880, 400)}"
    return out + f"\033MR{number(90)}0{label(300, 1000, 'millimetres, hours')}\033%!1"


def ripples() -> str:
    width, height, colours = 240, 120, 12
    out = f'\033Pq"1;1;{width};{height}'
    out += "".join(f"#{i};1;{300 + 5 * i};{20 + 6 * i};70" for i in range(colours))

    def shade(x: int, y: int) -> int:
        wave = sum(math.cos(math.hypot(x - source, y - 60) / 4) for source in (80, 160))
        return min(colours - 1, int((wave + 2) / 4 * colours))

    for top in range(0, height, 6):
        for colour in range(colours):
            columns = (sum(1 << bit for bit in range(6) if shade(x, top + bit) == colour) for x in range(width))
            out += f"#{colour}" + "".join(chr(63 + bits) for bits in columns) + "$"
        out += "-\n"
    return out + "\033\\"


def dial() -> str:
    def at(degrees: float, radius: int) -> str:
        angle = math.radians(degrees)
        return f"[{400 + radius * math.cos(angle):.0f},{290 - radius * math.sin(angle):.0f}]"

    out = "\033P1pS(I0,E)W(I15)P[265,20]T(S2)'Boiler pressure'T(S1)\n"
    for colour, start, sweep in ((3, 210, 140), (6, 70, 50), (2, 20, 50)):
        out += f"P[400,290]F(W(I{colour})V[]{at(start, 180)}C(A-{sweep}C)[400,290])\n"
    out += "P[400,290]F(W(I0)C[+150])\n"
    for mark in range(9):
        angle = 210 - 30 * mark
        out += f"P{at(angle, 180)}V{at(angle, 192)}P{at(angle, 212)}[-6,-10]T'{2 * mark}'\n"
    return out + f"P{at(15, 8)}F(V[]{at(105, 145)}{at(195, 8)})P[400,290]F(C[+14])P[386,340]T'bar'\033\\"
