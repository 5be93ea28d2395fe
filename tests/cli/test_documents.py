"""Logs as documents: PDF, the roll and HTML."""

import html
import json
import os
import pty
import re
import subprocess
import unittest

from harness import HARDCOPY, SANITIZED, Picture, Test, sample, stream, tool

EDITOR = b"\x1b[?1049h\x1b[2;3Hin the editor\x1b[?1049l"
PLOT = stream(r"\e[?38h<GS><0,0><900,700><GS><100,100><US>in the plot\e<ETX>")
LINKS = b"".join(
    b"\x1b]8;;%s\x1b\\word\x1b]8;;\x1b\\\r\n" % address
    for address in (b'https://example.com/?a=(1)&b="2"', b"mailto:a@example.com", b"javascript:alert(1)", b"file:///a")
)
SAFE_LINKS = ["https://example.com/?a=(1)&b=%222%22", "mailto:a@example.com"]


def numbered(count, first=0):
    return "".join(f"line {number}\r\n" for number in range(first, first + count)).encode()


class Pdf(Test):
    def pages(self, data, *options):
        self.run_tool("-o", "a.pdf", *options, data=data)
        pages = tool("pdftotext", "-layout", self.here / "a.pdf", "-").decode().split("\f")[:-1]
        return [[line.strip() for line in page.splitlines() if line.strip()] for page in pages]

    def size(self):
        return tuple(map(float, re.search(rb"size: +(\S+) x (\S+)", tool("pdfinfo", self.here / "a.pdf")).groups()))

    def test_each_line_is_there_once_and_whole(self):
        wide = "x" * 199 + "y"
        pages = self.pages(numbered(100) + wide.encode())
        self.assertEqual([len(page) for page in pages], [66, 35])
        self.assertEqual(sum(pages, []), [f"line {number}" for number in range(100)] + [wide])

    def test_a_few_very_long_lines_fold(self):
        self.assertEqual(self.pages(numbered(30) + b"z" * 800)[0][30:], ["z" * 80] * 10)

    def test_programs_and_plots_have_their_own_pages_in_order(self):
        pages = self.pages(numbered(30) + EDITOR + numbered(2, 30) + PLOT + numbered(1, 32))
        self.assertEqual(len(pages[0]), 30)
        self.assertEqual(pages[1:], [["in the editor"], ["line 30", "line 31"], ["in the plot"], ["line 32"]])

    def test_a_short_session_has_each_line_once(self):
        self.assertEqual(self.pages(b"one\r\n" + EDITOR + b"two\r\n"), [["one"], ["in the editor"], ["two"]])

    def test_colours_that_are_reset_at_exit_hold_for_all_lines(self):
        self.assertEqual(len(self.pages(b"\x1b]11;#002b36\a" + numbered(40) + b"\x1b]111\a")), 1)

    def test_options_that_choose_sheets_give_screens(self):
        for options in (["-c", "screen"], ["--at", "page"], ["--pages", "1-"]):
            self.assertEqual([len(page) for page in self.pages(numbered(30), *options)], [24, 23])

    def test_a_short_log_is_its_screen(self):
        self.assertEqual(self.run_tool("-f", "pdf", data=b"a"), self.run_tool("-f", "pdf", "-c", "screen", data=b"a"))

    def test_a_long_roll_goes_on(self):
        pages = self.pages(numbered(2500), "--paper", "roll")
        self.assertEqual(sum(pages, []), [f"line {number}" for number in range(2500)])
        self.assertEqual(len(pages), 3)
        self.assertGreater(self.size()[0], 80 * 7.2)

    def test_a_roll_is_as_wide_as_its_log(self):
        picture = self.picture(b"x" * 160 + b"\r\n" + numbered(29), "--paper", "roll", "--width", 1280, "--margin", 0)
        self.assertEqual(picture.height, 31 * 16)

    def test_links(self):
        self.pages(LINKS)
        listed = tool("pdfinfo", "-url", self.here / "a.pdf").decode().splitlines()[1:]
        self.assertEqual([line.split()[-1] for line in listed], SAFE_LINKS)
        for name in ("svg", "html"):
            found = re.findall(r'href="([^#"][^"]*)"', self.text(LINKS, "-f", name))
            self.assertEqual(list(map(html.unescape, found)), SAFE_LINKS)

    def test_a_format_that_we_do_not_write(self):
        for name in ("a.docx", "a.JPG", "a.txt.gz"):
            self.run_tool("-o", name, data=b"a", status=2)
        self.assertEqual(self.files(), [])

    def test_a_tty_hears_of_the_roll(self):
        ours, theirs = pty.openpty()
        subprocess.run([HARDCOPY, "--width", "64", "-o", self.here / "a.png"], input=numbered(200), stderr=theirs)
        self.assertIn(b"--paper roll", os.read(ours, 999))
        os.close(ours)
        os.close(theirs)
        self.run_tool("--width", 64, "-o", "b.png", data=numbered(200))
        self.assertEqual(self.said, "")


class SvgRoll(Test):
    def test_a_long_one_is_whole_in_a_file_and_in_a_pipe(self):
        piped = self.run_tool("-f", "svg", "--paper", "roll", data=numbered(150000))
        self.run_tool("-o", "a.svg", "--paper", "roll", data=numbered(150000))
        self.assertTrue(piped == (self.here / "a.svg").read_bytes())
        self.assertTrue(re.findall(rb">line (\d+)<", piped) == [b"%d" % number for number in range(150000)])


class Html(Test):
    def in_chromium(self, expression, *arguments, data=b""):
        page = self.run_tool("-f", "html", *arguments, data=data).decode()
        self.assertNotRegex(page, r"<script|<link|src=|url\(")
        script = f"<script>document.body.textContent = JSON.stringify({expression})</script>"
        path = self.put("a.html", page.replace("</body>", script).encode())
        browser = ("chromium", "--headless", "--no-sandbox", "--disable-gpu", f"--user-data-dir={self.here}/profile")
        shown = tool(*browser, "--dump-dom", path.as_uri(), timeout=100).decode()
        return json.loads(html.unescape(re.search(r"<body>(.*)</body>", shown, re.S)[1]))

    def test_a_picture_keeps_the_spaces_of_its_text(self):
        data = b"a    b\x1bPpV[9,9]\x1b\\"
        self.assertEqual(self.in_chromium("document.querySelector('text').getNumberOfChars()", data=data), 6)

    def test_text_styles_and_anchors(self):
        data = "\x1b[1;31m<script>&amp;\x1b[m\r\n\r\n中文|\r\nabcd\x1b[4m|\x1b[m\r\n".encode() + b"w" * 200
        found = self.in_chromium(
            """[(getSelection().selectAllChildren(document.querySelector('pre')), getSelection().toString()),
                [...document.querySelectorAll('a[id]')].map(a => a.id), document.title,
                (style => [style.color, style.fontWeight])(getComputedStyle(document.querySelector('.b'))),
                Math.round(document.querySelectorAll('.w')[1].getBoundingClientRect().right
                           - document.querySelector('.u').getBoundingClientRect().left)]""",
            "--title",
            "</title>",
            data=data,
        )
        self.assertEqual(found[0].rstrip(), "<script>&amp;\n\n中文|\nabcd|\n" + "w" * 200)
        self.assertEqual(found[1:], [["L1", "L2", "L3", "L4", "L5"], "</title>", ["rgb(205, 0, 0)", "700"], 0])

    def test_each_input_is_a_section_with_its_pictures_in_order(self):
        log = self.put("a.log", numbered(1) + EDITOR + PLOT + numbered(1))
        found = self.in_chromium(
            """[[...document.querySelectorAll('section')].map(s => [...s.children].map(child => child.tagName)),
                document.querySelector('figure svg').getBoundingClientRect().width > 300,
                getComputedStyle(document.body).backgroundColor]""",
            *(log, sample("response.tek"), "--background", "#102030", "--ink", "white"),
        )
        self.assertEqual(found, [[["H2", "PRE", "PRE", "FIGURE", "PRE"], ["H2", "FIGURE"]], True, "rgb(16, 32, 48)"])

    @unittest.skipIf(SANITIZED, "the sanitizers have memory of their own")
    def test_memory_is_flat(self):
        command = f"yes 'a \x1b[31mline\x1b[m of a log' | head -n 3000000 | env time -f %M '{HARDCOPY}' -f html | wc -l"
        done = subprocess.run(command, shell=True, capture_output=True)
        self.assertGreater(int(done.stdout), 3000000)
        self.assertLess(int(done.stderr), 20 * 1024)


class Looks(Test):
    def cells(self, text, *options):
        """With cells of 20 by 40 pixels."""
        return self.picture(text.encode(), "-t", "xterm", "--width", 1600, "--margin", 0, *options)

    def in_every_format(self, text):
        options = ("--margin", 0, "-t", "xterm")
        yield self.cells(text)
        pdf, svg, eps = (self.run_tool("-f", name, *options, data=text.encode()) for name in ("pdf", "svg", "eps"))
        yield Picture(tool("pdftoppm", "-r", 200, "-", data=pdf))
        yield Picture.of_png(tool("rsvg-convert", "-w", 1600, data=svg))
        path = self.put("a.eps", eps)
        yield Picture.of_png(tool("gs", "-q", "-dEPSCrop", "-sDEVICE=png16m", "-r200", "-o", "-", path))

    def test_emoji_are_in_colour_and_joined(self):
        # The French flag, and a family whose three members would take six cells.
        for picture in self.in_every_format("🇫🇷\r\n👨‍👩‍👧"):
            left, right = picture.at(8, 20), picture.at(32, 20)
            self.assertGreater(left[2], left[0] + 50)
            self.assertGreater(right[0], right[2] + 100)
            self.assertLess(picture.ink_box()[2], 42)
        self.assertEqual(self.said, "")
        pdf = self.run_tool("-f", "pdf", data="🇫🇷 ✅".encode())
        self.assertEqual(tool("pdftotext", "-", "-", data=pdf).decode().split(), ["🇫🇷", "✅"])

    def test_half_of_a_double_height_line_stays_in_its_row(self):
        for picture in self.in_every_format("\r\n\x1b#3H"):
            left, top, right, bottom = picture.ink_box()
            self.assertGreater(right - left, 24)
            self.assertGreater(top, 40)
            self.assertAlmostEqual(bottom, 79, delta=2)

    def test_powerline_has_no_seam(self):
        for picture in self.in_every_format("\x1b[44m \x1b[0;34m\ue0b0"):
            self.assertLess(max(picture.at(x, 20)[0] for x in range(1, 36)), 30)
            self.assertEqual(picture.at(36, 3), (255, 255, 255))

    def test_a_rounded_box_is_closed_and_has_no_corner(self):
        picture = self.cells("╭──╮\r\n│  │\r\n╰──╯")
        left, top, right, bottom = picture.ink_box()
        self.assertEqual(picture.at(left, top), (255, 255, 255))
        self.assertEqual({picture.at(x, top) for x in range(19, 61)}, {(0, 0, 0)})
        self.assertEqual({picture.at(left, y) for y in range(32, 88)}, {(0, 0, 0)})

    def test_blocks_keep_their_colour_and_shades_are_tints(self):
        picture = self.cells("\x1b[37m█▀\x1b[m░▓🬂")
        for x, grey in ((10, 229), (30, 229), (41, 191), (50, 191), (70, 64), (90, 0)):
            self.assertAlmostEqual(picture.at(x, 5)[0], grey, delta=2)
        self.assertEqual(picture.at(90, 15)[0], 255)

    def test_blue_on_black_is_mended(self):
        self.assertGreater(self.cells("\x1b[34;40m╋").at(10, 20)[1], 90)

    def test_a_capture_has_its_own_colours_unless_we_are_told(self):
        text = "\x1b]11;#102030\a\x1b]10;rgb:ff/ee/dd\x1b\\\x1b]4;1;#ff8080\a█\x1b[31m█"
        palette = ",".join(["#abcdef"] * 16)
        for options, wanted in (
            ([], [(255, 238, 221), (255, 128, 128), (16, 32, 48)]),
            (["--theme", "paper"], [(0, 0, 0), (205, 0, 0), (255, 255, 255)]),
            (["--palette", palette], [(255, 238, 221), (171, 205, 239), (16, 32, 48)]),
        ):
            picture = self.cells(text, *options)
            self.assertEqual([picture.at(x, 20) for x in (10, 30, 50)], wanted)
        header = {"version": 2, "width": 80, "height": 24, "theme": {"fg": "#ffffff", "bg": "#002b36"}}
        self.assertEqual(self.cells(json.dumps(header) + '\n[0, "o", "a"]\n').at(99, 99), (0, 43, 54))

    def test_reverse_screen(self):
        self.assertEqual(self.cells("\x1b[?5ha").at(99, 99), (0, 0, 0))

    def test_overstrikes_are_bold_and_underline(self):
        self.assertEqual(self.cells("N\bNO\bO _\bx").pixels, self.cells("\x1b[1mNO\x1b[m \x1b[4mx").pixels)
        self.assertEqual(self.cells("l\bls").pixels, self.cells("ls").pixels)

    def test_each_kind_of_line_is_its_own(self):
        kinds = ("0", "4", "21", "4:3", "4:4", "4:5", "53", "9")
        self.assertEqual(len({self.cells(f"\x1b[{kind}maaa").pixels for kind in kinds}), len(kinds))
        self.assertIn((1, 200, 3), self.cells("\x1b[4;58;2;1;200;3ma").colours())

    def test_a_bitmap_font(self):
        font = """STARTFONT 2.1\nFONT -x-x-medium-r-normal--4-40-75-75-c-20-iso10646-1\nSIZE 4 75 75
            FONTBOUNDINGBOX 2 4 0 0\nSTARTPROPERTIES 4\nFONT_ASCENT 4\nFONT_DESCENT 0\nCHARSET_REGISTRY "ISO10646"
            CHARSET_ENCODING "1"\nENDPROPERTIES\nCHARS 1\nSTARTCHAR a\nENCODING 97\nSWIDTH 500 0\nDWIDTH 2 0
            BBX 2 4 0 0\nBITMAP\n00\n40\n00\n00\nENDCHAR\nENDFONT\n"""
        path = self.put("a.bdf", re.sub(r"\n +", "\n", font).encode())
        self.assertEqual(self.cells("a", "--font", path).ink_box(), (10, 10, 19, 19))

    def test_a_font_that_fails_says_why(self):
        for name, why in ((self.put("a.ttf", b"x" * 999), "not a font"), ("./none.ttf", "no such file")):
            self.run_tool("--font", name, "-o", "a.png", data=b"a", status=2)
            self.assertIn(why, self.said)
