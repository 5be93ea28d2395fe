"""What PNG, SVG, EPS and PBM show."""

import os
import struct
import xml.etree.ElementTree as xml

from harness import ROOT, Picture, Test, lit_dots, sample, stream, tool

WHITE, BLACK = (255, 255, 255), (0, 0, 0)
LINE = stream("<GS><256,195><768,195>")
COLOURS = stream(r"\e[41m  \e[48;5;21m  \e[48;2;1;200;3m  \e[m\r\n")


def contrast(a, b):
    def luminance(colour):
        return sum(weight * (value / 255) ** 2.2 for weight, value in zip((0.2126, 0.7152, 0.0722), colour)) + 0.05

    return max(luminance(a), luminance(b)) / min(luminance(a), luminance(b))


class Geometry(Test):
    def test_default_width(self):
        self.assertEqual(self.picture(LINE).width, 2048)

    def test_addresses_span_the_width(self):
        picture = self.picture(LINE, "--width", 1024, "--margin", 0)
        self.assertEqual((picture.width, picture.height), (1024, 780))
        for ours, wanted in zip(picture.ink_box(), (256, 585, 768, 585)):
            self.assertAlmostEqual(ours, wanted, delta=1)

    def test_the_sheet_grows_upward(self):
        self.assertEqual(self.picture(stream("<GS><0,0><9,1000>"), "--width", 1024, "--margin", 0).height, 1000)

    def test_margin(self):
        picture = self.picture(LINE, "--width", 612, "--margin", 50)
        self.assertEqual((picture.width, picture.height), (612, 390 + 100))

    def test_true_aspects(self):
        for terminal, width, height in (("vdt52s", 210, 146), ("vdt40c", 200, 130), ("hz2000", 900, 600), ("atari", 640, 400)):
            self.assertEqual(self.picture(b"A", "-t", terminal, "--width", width, "--margin", 0).height, height)

    def test_crop(self):
        box = stream("<GS><100,100><300,100><300,200><100,200><100,100>")
        trimmed = self.picture(box, "--crop", "--margin", 0)
        self.assertAlmostEqual(trimmed.width, 400, delta=4)
        enlarged = self.picture(box, "--crop", "--margin", 0, "--width", 800)
        self.assertEqual(enlarged.width, 800)
        self.assertAlmostEqual(enlarged.height, 400, delta=4)

    def test_line_width_is_a_factor(self):
        # 2048 units long and 5 wide, at 4 units a pixel.
        for factor in (1, 4, 12):
            ink = self.picture(LINE, "--width", 1024, "--margin", 0, "--line-width", factor).ink()
            self.assertAlmostEqual(ink / (512 * 1.25 * factor), 1, delta=0.07)

    def test_a_roll_has_each_line_once(self):
        picture = self.picture(b"line\n" * 100, "--paper", "roll", "--width", 640, "--margin", 0)
        self.assertEqual(picture.height, 101 * 16)
        self.assertAlmostEqual(picture.ink() / self.picture(b"line", "--width", 640, "--margin", 0).ink(), 100, delta=0.5)

    def test_a_roll_too_large_to_compress_at_once(self):
        png = self.run_tool("-f", "png", "--paper", "roll", "--margin", 0, "--width", 1600, data=b"a\n" * 1199)
        self.assertEqual(tool("pamfile", "-size", data=tool("pngtopnm", data=png)).split(), [b"1600", b"48000"])


class Look(Test):
    def test_lines_are_antialiased(self):
        self.assertGreater(len(self.picture(stream("<GS><0,0><900,137>"), "--width", 400).colours()), 6)

    def test_dots_are_crisp_at_any_width(self):
        for name in ("kiln.vt52", "chart.vdt52s"):
            for width in (801, 1111):
                self.assertEqual(self.picture(sample(name).read_bytes(), "--width", width).colours(), {WHITE, BLACK})

    def test_ink_and_background(self):
        picture = self.picture(LINE, "--ink", "#f00", "--theme", "green", "--background", "navy", "--line-width", 9, "--width", 256, "--margin", 0)
        self.assertEqual((picture.at(0, 0), picture.at(128, 146)), ((0, 0, 128), (255, 0, 0)))

    def test_no_background(self):
        for data in (LINE, COLOURS):
            png = self.run_tool("-f", "png", "--background", "none", "--width", 400, "--line-width", 9, data=data)
            alpha = Picture(tool("ppmtoppm", data=tool("pamdepth", 255, data=tool("pngtopnm", "-alpha", data=png))))
            self.assertEqual(alpha.at(0, 0), BLACK)
            self.assertIn(WHITE, alpha.colours())

    def test_a_photograph_is_a_positive_in_the_dark(self):
        picture = self.picture(stream(r"\e<FS>w<200,400>g<800,400>"), "--theme", "white", "--line-width", 9, "--width", 256, "--margin", 0)
        self.assertGreater(picture.at(50, 95)[1], 2 * picture.at(200, 95)[1])

    def test_the_hazeltines_foreground_is_bold_on_paper_and_bright_in_the_dark(self):
        plain, bright = (stream(f"~<{code}>HAZELTINE") for code in ("EM", "US"))
        self.assertGreater(self.picture(bright, "--width", 1100).ink(), 1.15 * self.picture(plain, "--width", 1100).ink())
        self.assertGreater(*(max(self.picture(data, "--theme", "white", "--width", 600).colours()) for data in (bright, plain)))

    def test_every_colour_is_legible_on_every_theme(self):
        data = "".join(f"\x1b[38;5;{index}m╋" for index in range(16)).encode()
        for theme in ("paper", "dark", "green", "amber", "white"):
            picture = self.picture(data, "--theme", theme, "--width", 640, "--margin", 0)
            for index in range(16):
                self.assertGreaterEqual(contrast(picture.at(8 * index + 3, 8), picture.at(300, 100)), 3)

    def test_colour_in_every_picture_format(self):
        options = ("--width", 400, "--margin", 0)
        png = self.run_tool("-f", "png", *options, data=COLOURS)
        svg = tool("rsvg-convert", "-w", 400, data=self.run_tool("-f", "svg", *options, data=COLOURS))
        eps = tool("gs", "-q", "-dEPSCrop", "-r50", "-sDEVICE=png16m", "-o", "-", self.put("a.eps", self.run_tool("-f", "eps", *options, data=COLOURS)))
        pdf = tool("pdftoppm", "-png", "-r", 50, "-", data=self.run_tool("-f", "pdf", *options, data=COLOURS))
        for picture in map(Picture.of_png, (png, svg, eps, pdf)):
            for x, wanted in ((5, (205, 0, 0)), (15, (0, 0, 255)), (25, (1, 200, 3))):
                self.assertLessEqual(max(abs(a - b) for a, b in zip(picture.at(x, 4), wanted)), 2)

    def test_box_drawing_joins_up(self):
        data = ("┌" + "─" * 70 + "\n" + "│\n" * 20).encode()
        png = self.picture(data, "--width", 1013, "--margin", 0)
        pdf = Picture(tool("pdftoppm", "-r", 127, "-", data=self.run_tool("-f", "pdf", "--margin", 0, data=data)))
        for picture in (png, pdf):
            left, top, right, bottom = picture.ink_box()
            self.assertTrue(all(picture.at(x, top)[0] < 128 for x in range(left, right)))
            self.assertTrue(all(picture.at(left, y)[0] < 128 for y in range(top, bottom)))

    def test_overstrikes_stay(self):
        ink = [self.picture(data, "-t", "vt52", "-c", "continuous", "--width", 800).ink() for data in (b"O", b"/", b"O\b/")]
        self.assertGreater(ink[2], max(ink[:2]))

    def test_green_bars_and_holes(self):
        picture = self.picture(b"a", "-c", "continuous", "--paper", "fanfold", "--green-bars", "--tractor-holes", "--width", 1071)
        self.assertEqual((picture.width, picture.height), (1071, 792))
        self.assertGreater(picture.at(500, 18)[1], picture.at(500, 18)[0])
        self.assertEqual(picture.at(500, 54), WHITE)
        self.assertLess(picture.at(18, 18), WHITE)

    def test_a_font_replaces_the_terminals_own(self):
        fonts = ([], ["--font", "stroke"], ["--font", "DejaVu Sans Mono"])
        for terminal in ("vt52", "vdt52s"):
            self.assertEqual(len({self.run_tool("-t", terminal, "-f", "png", *font, data=b"abc") for font in fonts}), 3)
        self.run_tool("--font", "No Such Font", status=2)
        self.assert_one_line("No Such Font")

    def test_without_system_fonts(self):
        bare = {**os.environ, "FONTCONFIG_FILE": str(ROOT / "tests/support/no-fonts.conf"), "XDG_CACHE_HOME": str(self.here)}
        self.assertEqual(self.run_tool("-f", "png", data=b"abc", env=bare), self.run_tool("-f", "png", "--font", "dots", data=b"abc"))
        self.run_tool("-f", "png", data="中".encode(), env=bare)
        self.assert_one_line("U+4E2D")


class Dumps(Test):
    def test_every_terminal_has_its_raster(self):
        sizes = {"vdt52s": (512, 256), "rg512": (512, 250), "tek4014": (1024, 780), "vt52": (720, 240), "vdt40c": (480, 240),
                 "adm3a": (560, 216), "hz2000": (518, 297), "atari": (480, 225), "xterm": (480, 288)}
        for terminal, size in sizes.items():
            found, dots = lit_dots(self.run_tool("-t", terminal, "-c", "graphic", "-f", "pbm", data=b"A"))
            self.assertEqual(found, size)
            self.assertGreater(len(dots), 10)

    def test_printer_dots_are_round(self):
        picture = self.picture(stream(r"\es@@<FS><9,250>"), "-c", "graphic", "--crop", "--width", 200, "--margin", 50)
        left, top, right, bottom = picture.ink_box()
        self.assertAlmostEqual(right - left, bottom - top, delta=2)
        self.assertAlmostEqual(picture.ink() / (right - left + 1) ** 2, 3.1416 / 4, delta=0.03)

    def test_sheets_follow_each_other_in_pbm(self):
        self.assertEqual(self.run_tool("-t", "vdt52s", "-c", "graphic", "-f", "pbm", data=b"a\x1bEb").count(b"P4\n512 256\n"), 2)

    def test_readback_both_ways(self):
        plot = sample("fourier.rg512").read_bytes().split(b"\x18")[0]
        plane = self.run_tool("-t", "rg512", "-c", "graphic", "-f", "pbm", data=plot)
        requests = b"".join(bytes([27, 17, 32 | row >> 5, 32 | row & 31]) for row in range(500))
        self.run_tool("--replies", "replies", data=plot + requests)
        for rows in (self.run_tool("-c", "readback", data=plot), (self.here / "replies").read_bytes()):
            self.assertEqual(self.run_tool("-c", "graphic", "-f", "pbm", "--strict", data=rows), plane)
        self.assertEqual(self.run_tool("-c", "readback", "-f", "pbm", data=plot), plane)

    def test_rows_stored_by_version_0_1(self):
        # The diagonal x = y from the top left, and the last dot of the top line.
        dots = lit_dots(self.run_tool("-c", "graphic", "-f", "pbm", "--strict", ROOT / "tests/stored/readback-1.rows"))[1]
        self.assertEqual(dots, {(i, 249 - i) for i in range(250)} | {(511, 249)})


class Metadata(Test):
    TITLE = "a<b & (c)\\ é"

    def test_png(self):
        png = self.run_tool("-f", "png", "--title", self.TITLE, "--width", 1100, "--margin", 0, self.put("plot.tek", LINE))
        for record in (b"Source\0plot.tek", b"Terminal\0tek4014", b"Software\0hardcopy 0.", b"Title\0\0\0\0\0" + self.TITLE.encode()):
            self.assertIn(record, png)
        # 11 inches at 100 to the inch.
        self.assertIn(b"pHYs" + struct.pack(">IIB", 3937, 3937, 1), png)

    def test_svg(self):
        svg = xml.fromstring(self.run_tool("-f", "svg", "--title", self.TITLE, data=b"<script>&"))
        self.assertEqual(svg.find("{*}title").text, self.TITLE)
        self.assertEqual([text.text for text in svg.iterfind(".//{*}text")], ["<script>&"])

    def test_eps(self):
        eps = self.run_tool("-f", "eps", "--title", "a\n(b", data=LINE)
        self.assertIn(b"\n%%Title: (a\\012\\050b)\n", eps)
        self.assertNotIn(b"CreationDate", eps)
