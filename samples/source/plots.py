"""The Tektronix samples."""

from math import cos, exp, hypot, log2, sin, sqrt

from tek import ERASE, ESC, FS, US, box, fine, label, line


def response():
    """Step responses of a second-order system, in every line style."""
    left, bottom, right, top = 420, 380, 3900, 2720

    def place(t, value):
        return left + (right - left) * t / 20, bottom + (top - bottom) * value / 1.8

    def step(damping, t):
        turn = sqrt(1 - damping**2)
        return 1 - exp(-damping * t) * (cos(turn * t) + damping / turn * sin(turn * t))

    out = ERASE + box(left, bottom, right, top, fine) + ESC + "9"
    for t in range(0, 21, 2):
        x = place(t, 0)[0]
        out += line([(x, bottom), (x, bottom + 40)], fine) + label(x - 25 * len(str(t)), bottom - 110, str(t), fine)
    for tenths in range(0, 19, 2):
        y = place(0, tenths / 10)[1]
        out += line([(left, y), (left + 40, y)], fine) + label(left - 200, y - 24, f"{tenths / 10:.1f}", fine)
    for i, damping in enumerate([0.1, 0.2, 0.35, 0.6, 0.95]):
        out += ESC + "`dbca"[i] + line([place(t / 12, step(damping, t / 12)) for t in range(241)], fine)
        y = 1080 - 125 * i
        out += line([(2720, y + 24), (3060, y + 24)], fine) + label(3110, y, f"damping {damping:.2f}", fine)
    out += ESC + "`" + label(1780, 130, "Time (radians)", fine)
    return out + ESC + "8" + label(1120, 2880, "Step response of a second-order system", fine)


def surface():
    """sin(r)/r with its hidden lines removed."""
    horizon = {}
    out = ERASE
    for row in range(61):
        visible = []
        for column in range(241):
            r = hypot((column - 120) / 8.5, (row - 30) / 2.125) or 1e-9
            x = 250 + column * 11 + row * 11 * 1.5 // 11 * 11
            y = 420 + row * 27 + 1500 * sin(r) / r
            if y >= horizon.get(x, 0):
                horizon[x] = y
                visible.append((x, y))
            if y < horizon[x] or column == 240:
                out += line(visible, fine) if len(visible) > 1 else ""
                visible = []
    return out + label(250, 2850, "z = sin(r) / r", fine) + ESC + ":" + label(250, 2750, "Hidden lines removed by a floating horizon", fine)


def sphere():
    """A photograph in special point plot."""
    out = ERASE + ESC + FS
    for j in range(-50, 51):
        for i in range(-50, 51):
            x, y = i / 50, j / 50
            if x * x + y * y < 1:
                light = max(0.03, -0.5 * x + 0.55 * y + 0.67 * sqrt(1 - x * x - y * y))
                level = max(0x60, 0x77 + round(8 * log2(min(1, light))))
                out += chr(level - 0x40) + fine(2048 + 14 * i, 1660 + 14 * j)
    return out + US + label(1540, 740, "Special point plot", fine)


def lettering():
    """The stroke font at all four sizes."""
    out = ERASE
    for size in "89:;":
        out += ESC + size + "".join(map(chr, range(33, 80))) + "\r\n" + "".join(map(chr, range(80, 127))) + "\r\n"
        out += "Sphinx of black quartz, judge my vow: 0O 1lI (x+y)=42%\r\n\r\n"
    return out
