"""The samples for the character terminals."""

from math import sin

from tek import ERASE, ESC, US, box, label, line


def at(row, column, text):
    return ESC + "Y" + chr(32 + row) + chr(32 + column) + text


def vt52():
    """A curve in the eight scan-line bars of the graphics set."""
    out = ESC + "H" + ESC + "J" + at(0, 2, "KILN 2   Temperature against time") + at(0, 60, "14-MAR-78  09:41")
    out += ESC + "F" + at(1, 2, "p" * 74)
    for row, degrees in ((3, 900), (8, 600), (13, 300)):
        out += at(row, 2, f"{degrees}fC")
    for column in range(66):
        scan = round(70 - 38 * sin(column / 21 - 0.9) - 7 * sin(column / 3.2))
        out += at(scan // 8, 10 + column, chr(ord("l") + scan % 8))
    out += at(15, 2, "p" * 74) + ESC + "G"
    for i, (name, subscript, share) in enumerate([("O", "v", 21), ("CO", "v", 34), ("N", "v", 45)]):
        out += at(17 + i, 2, name + ESC + "F" + subscript) + at(17 + i, 10, "a" * share + f" {share}% g1" + ESC + "G")
    return out + at(22, 2, "Soak at 900" + ESC + "Ff" + ESC + "GC, then cool " + ESC + "Fh" + ESC + "G 200" + ESC + "Ff" + ESC + "GC.  Command? ")


def vdt40c():
    out = ESC + "E" + ESC + "N" + "  STORES CONTROL".ljust(62) + "Warehouse 3      " + ESC + "O"
    out += at(2, 2, "Code    Part                        On hand    Minimum    State") + at(3, 2, ESC + "F" + "o" * 74 + ESC + "G")
    parts = [("Bearing, 6204", 412, 100), ("Belt, toothed, 9 mm", 38, 50), ("Capacitor, 470 uF", 2200, 500), ("Diode bridge", 96, 80),
             ("EPROM, 2716", 14, 40), ("Fuse, 2 A slow", 730, 200), ("Key switch", 1180, 400), ("Ribbon cartridge", 9, 24),
             ("Transformer, 45 W", 61, 20), ("Tube, 31 cm, green", 27, 10)]
    for i, (name, count, least) in enumerate(parts):
        state = ESC + "N ORDER " + ESC + "O" if count < least else " good"
        out += at(4 + i, 2, f"{4100 + 37 * i}    {name:28}{count:7}{least:11}   {state}")
    out += at(14, 2, ESC + "F" + "o" * 74 + ESC + "G") + at(16, 2, "10 parts listed, 3 below their minimum.")
    return out + at(22, 2, "  ".join(ESC + "N " + word[0] + " " + ESC + "O " + word for word in ("Next", "Find", "Order", "Print", "Quit")))


def adm3a():
    def put(row, column, text):
        return ESC + "=" + chr(32 + row) + chr(32 + column) + text

    def shade(c):
        z = 0
        for steps in range(27):
            z = z * z + c
            if abs(z) > 2:
                return "   ...,,::;;==++**%%$$&&&&&"[steps]
        return "#"

    out = "\x1a" + put(0, 0, "A>MANDEL")
    for row in range(21):
        out += put(row + 1, 0, "".join(shade(complex(-2.2 + column / 26, (row - 10) / 9)) for column in range(79)).rstrip())
    return out + put(23, 0, "A>")


def hz2000():
    """A form: its labels in background intensity, and what was filled in, in foreground."""

    def put(row, column, text, filled=""):
        return "~\x11" + chr(column if column > 31 else 96 + column) + chr(96 + row) + "~\x19" + text + "~\x1f" + filled

    out = "~\x1c" + put(0, 0, "*" * 73) + put(1, 0, "*") + put(1, 72, "*") + put(1, 23, "", "FREIGHT BOOKING - FORM 12") + put(2, 0, "*" * 73)
    fields = [("WAYBILL", "0417-2291"), ("FROM", "BALTIMORE, PIER 6"), ("TO", "ROTTERDAM"), ("SAILS", "11 SEP 1973")]
    for i, (name, value) in enumerate(fields):
        out += put(4 + 2 * i, 2, f"{name + ' ':.<14} ", value)
    out += put(13, 2, "ITEM  GOODS                         CRATES    KILOS     CHARGE") + put(14, 2, "-" * 62)
    goods = [("MACHINE TOOLS", 12, 8400), ("PRINTING PAPER", 40, 15200), ("MAGNETIC TAPE", 6, 540), ("LAB GLASSWARE", 9, 310)]
    for i, (name, crates, kilos) in enumerate(goods):
        out += put(15 + i, 2, f"{i + 1:3}   ", f"{name:28}{crates:8}{kilos:9}{kilos * 0.11:11.2f}")
    out += put(19, 2, "-" * 62) + put(20, 38, "TOTAL", f"{sum(kilos for _, _, kilos in goods) * 0.11:21.2f}")
    return out + put(24, 2, "CHECK THE BRIGHT FIELDS, THEN PRESS SHIFT AND XMIT ") + "~\x1e"


def atari():
    letters = {"S": "###|#  |###|  #|###", "T": "###| # | # | # | # ", "B": "## |# #|## |# #|## ", " ": " | | | | "}
    out = ESC + "E" + ESC + "f" + ESC + "c3" + "".join(at(row, 4, " " * 72) for row in range(1, 16))
    column = 10
    for i, letter in enumerate("ST BBS"):
        rows = letters[letter].split("|")
        for y, dots in enumerate(rows):
            for x, dot in enumerate(dots):
                if dot == "#":
                    out += ESC + "c" + "12"[i > 2] + at(3 + 2 * y, column + 3 * x, "   ") + at(4 + 2 * y, column + 3 * x, "   ")
        column += 3 * len(rows[0]) + 2
    out += ESC + "c3" + ESC + "b0" + at(14, 22, "Open all night at 300 and 1200 baud") + ESC + "c0"
    for i, item in enumerate(["Messages", "File areas", "Bulletins", "Who is on", "Games", "Goodbye"]):
        out += at(17 + 2 * (i % 3), 18 + 28 * (i // 3), ESC + "b1" + ESC + "p " + str(i + 1) + " " + ESC + "q" + ESC + "b3 " + item)
    return out + at(23, 18, "Your choice? ")


def xterm():
    """A shell session with colour, box drawing and a plot."""

    def sgr(codes, text):
        return f"{ESC}[{codes}m{text}{ESC}[m"

    def rule(ends):
        return ESC + "(0" + ends[0] + "q" * 12 + ends[1] + "q" * 10 + ends[1] + "q" * 32 + ends[2] + ESC + "(B\r\n"

    def cells(*texts):
        return (ESC + "(0x" + ESC + "(B").join(["", *texts, ""]) + "\r\n"

    prompt = sgr("1;32", "lab") + ":" + sgr("1;34", "~/runs") + "$ "
    out = ESC + "]0;runs\a" + prompt + "ls\r\n" + sgr("1;34", "data") + "  " + sgr("1;32", "measure") + "  notes.txt  " + sgr("1;31", "old.tar.gz") + "\r\n"
    out += prompt + "./mesaure\b\b\b\b\b" + ESC + "[Kasure\r\n 10%\r 60%\r100% done\r\n" + rule("lwk")
    out += cells(sgr("1", " Sensor     "), sgr("1", " Result   "), sgr("1", " Load".ljust(32))) + rule("tnu")
    for name, result, colour, load in [("north", "passed", 32, 21), ("east", "passed", 32, 12), ("south", "drifts", 33, 27), ("west", "failed", 31, 5)]:
        bar = "".join(sgr(f"48;5;{21 + 36 * (i // 5)}", " ") for i in range(load))
        out += cells(f" {name:11}", sgr(colour, f" {result:9}"), " " + bar + " " * (31 - load))
    out += rule("mvj") + sgr("7", " 3 of 4 ") + " sensors are usable; see " + sgr("4", "notes.txt") + " for " + sgr("3", "details") + ".\r\n"
    out += prompt + "./measure --plot south\r\n" + ESC + "[?38h" + ERASE + box(80, 80, 960, 700)
    out += line([(80 + 4 * i, 300 + i + 90 * sin(i / 9)) for i in range(221)]) + label(410, 725, "Drift of sensor south") + US + ESC + "\x03"
    return out + prompt + "exit\r\n"
