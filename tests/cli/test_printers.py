"""The printers and the plotter, beside the programs that write for them, and measured on the page."""

import random
import re

from harness import ROOT, Picture, Test, lit_dots, stream, tool
from shapes import gnuplot, marks, strays

PAGE = b"""%!PS
6 setlinewidth newpath 300 450 144 0 360 arc stroke 200 330 moveto 380 520 lineto stroke
230 480 40 20 rectfill showpage"""


class Printers(Test):
    def words(self, notation, *options):
        """The left, top, right and bottom of each word in the PDF, in points."""
        self.run_tool("--strict", "-o", "a.pdf", *options, data=stream(notation))
        found = re.findall(
            r'xMin="(\S+)" yMin="(\S+)" xMax="(\S+)" yMax="(\S+)">(.*?)<',
            tool("pdftotext", "-bbox", self.here / "a.pdf", "-").decode(),
        )
        return {word: tuple(map(float, box)) for *box, word in found}

    def assert_steps(self, words, axis, **inches):
        """Each word is so far right of, or below, the word a."""
        for word, distance in inches.items():
            self.assertAlmostEqual((words[word][axis] - words["a"][axis]) / 72, distance, delta=0.006, msg=word)

    def page_size(self, data, *options):
        self.run_tool("-o", "a.pdf", *options, data=data)
        size = re.search(rb"Page size: +(\S+) x (\S+)", tool("pdfinfo", self.here / "a.pdf"))
        return tuple(round(float(side)) for side in size.groups())

    def rows(self, notation, *options):
        """A screen dump's rows of pixels, as letters."""
        letters = dict(zip([(r, g, b) for r in (0, 255) for g in (0, 255) for b in (0, 255)], "#bgcrmy."))
        picture = self.picture(stream(notation), "--strict", *options)
        return ["".join(letters[picture.at(x, y)] for x in range(picture.width)) for y in range(picture.height)]

    def assert_same_shape(self, ours, theirs):
        ours, theirs = marks(ours), marks(theirs)
        self.assertGreater(len(theirs), 300)
        self.assertEqual((strays(ours, theirs), strays(theirs, ours)), (set(), set()))


class Peers(Printers):
    def test_ghostscripts_drivers_give_the_shape_of_its_pbm_at_its_true_size(self):
        def ghostscript(device, *options):
            tool("gs", "-q", "-sPAPERSIZE=letter", f"-sDEVICE={device}", *options, "-o", "job", "-", data=PAGE,
                 cwd=self.here)
            return (self.here / "job").read_bytes()

        theirs = Picture(tool("ppmtoppm", data=ghostscript("pbmraw", "-r72")))
        for device in "epson eps9high lq850 necp6 st800 laserjet ljet2p ljet4 deskjet".split():
            with self.subTest(device):
                self.run_tool("--strict", "-o", "a.pdf", data=ghostscript(device))
                ours = Picture(tool("pdftoppm", "-r", 72, self.here / "a.pdf"))
                self.assert_same_shape(ours, theirs)
                left, top, right, bottom = ours.ink_box()
                for side in (right - left + 1, bottom - top + 1):
                    self.assertAlmostEqual(side, 2 * 144 + 6, delta=2)

    def test_netpbms_jobs_come_back_dot_for_dot(self):
        noise = random.Random(1)
        rows = [b"\x80" + noise.randbytes(3) + noise.choice((b"\0", b"\xff")) * 7 + b"\x01" for _ in range(48)]
        pbm = b"P4\n96 48\n" + b"".join(rows)
        for command in (
            "pbmtoepson -dpi=72",
            "pbmtoepson -protocol=escp -dpi=60",
            "pbmtoescp2 -compress=0",
            "pbmtoescp2 -compress=1 -resolution=180",
            "pbmtolj",
            "pbmtolj -packbits -resolution 300",
            "pbmtolj -delta",
            "pbmtolj -compress",
        ):
            with self.subTest(command):
                job = tool(*command.split(), data=pbm)
                self.run_tool("--strict", "-o", "a.pdf", data=job)
                tool("pdfimages", "a.pdf", "in", cwd=self.here)
                (image,) = self.here.glob("in-000.*")
                found = tool("pamthreshold", "-simple", data=tool("ppmtopgm", image))
                self.assertEqual(lit_dots(tool("pamtopnm", data=found)), lit_dots(pbm))
                image.unlink()
                if "60" not in command:
                    self.assertEqual(self.picture(job).pixels, Picture(tool("ppmtoppm", data=pbm)).pixels)

    def test_gnuplots_drivers_match_its_4010_driver(self):
        theirs = self.picture(gnuplot("tek40xx"), "--width", 640)
        for terminal in "hpgl epson_lx800 epson_180dpi hpljii hpdj epson_60dpi nec_cp6".split():
            with self.subTest(terminal):
                self.assert_same_shape(self.picture(gnuplot(terminal), "--strict", "--width", 900), theirs)

    def test_the_samples_are_detected_and_print_with_no_warning(self):
        for path in (ROOT / "samples/printers").iterdir():
            self.assertEqual("." + self.inspect(path.read_bytes())["terminal"], path.suffix)
            for name in ("png", "pdf", "svg", "html"):
                self.run_tool("--strict", "-f", name, path)

    def test_a_dump_that_xterm_passes_is_the_same_picture(self):
        for name in ("scope.escp24", "servo.pcl"):
            job = (ROOT / "samples/printers" / name).read_bytes()
            session = b"\x1b[1m$\x1b[m print\r\n\x1b[5i" + job + b"\x1b[4i$ exit\r\n"
            self.assertEqual(self.picture(session, "--at", "request", "--strict").pixels, self.picture(job).pixels)
            self.assertEqual(self.run_tool("-f", "raw", "--at", "request", data=session), job)
            self.assertEqual(self.text(session), "$ print\n$ exit\n")


class Escp(Printers):
    def test_pitches(self):
        lines = [("", "a"), ("", "pica"), (r"\eM", "elite"), (r"\eg", "micron"), ("<SI>", "condensed"),
                 (r"\eW1", "wide"), (r"\e \x09", "spaced")]
        job = ""
        for on, word in lines:
            job += rf"\ex1{on}{' ' * 12 if word != 'a' else ''}{word}\e!\x00\e \x00\r\n"
        self.assert_steps(self.words(job, "-t", "escp24"), 0, pica=1.2, elite=1, micron=0.8, condensed=0.7, wide=2.4,
                          spaced=1.8)

    def test_proportional_letters_differ_in_width(self):
        words = self.words(r"\e@\ep1iiiiii a\r\nMMMMMM b\r\n")
        self.assertGreater(words["b"][0] - words["a"][0], 6 * 72 / 60)

    def test_margins_tabs_and_moves(self):
        job = r"\e@a\tb\r\n\eD\x05\x00\tc\r\n\e$\x78\x00d\r\n\e\\\x3c\x00e\r\n\el\x0f\rf"
        self.assert_steps(self.words(job, "-t", "escp9"), 0, b=0.8, c=0.5, d=2, e=0.5, f=1.5)

    def test_only_a_smaller_tab_stop_ends_the_list(self):
        job = r"\e@\eD\x08\x08\x28\x00a\tb\tc\r\n\eD\x05\x04\td"
        self.assert_steps(self.words(job, "-t", "escp9"), 0, b=0.8, c=4, d=0.5)

    def test_line_spacing_is_in_each_heads_units(self):
        job = r"a\r\nb\e3\x6c\r\nc\eA\x24\r\nd\r\eJ\x6ce\e0\r\n\r\nf"
        for terminal, step in (("escp9", 0.5), ("escp24", 0.6)):
            below = {word: 1 / 6 + step * count for count, word in enumerate("bcde")}
            self.assert_steps(self.words(job, "-t", terminal), 1, **below, f=1 / 6 + 3 * step + 0.25)

    def test_the_page_is_the_form(self):
        self.assertEqual(self.page_size(stream(r"\e@a")), (612, 792))
        self.assertEqual(self.page_size(stream(r"\e@\eC\x00\x0ca")), (612, 864))

    def test_the_top_pin_is_the_high_bit(self):
        self.assertEqual(self.rows(r"\e*\x05\x02\x00\xc1\x03", "-t", "escp9"), ["#.", "#."] + [".."] * 4 + [".#", "##"])

    def test_ribbons_overprint(self):
        passes = r"\er\x04\e*\x05\x03\x00\xff\xff\x00\r\er\x01\e*\x05\x03\x00\x00\xff\xff"
        self.assertEqual(self.rows(passes, "-t", "escp9"), ["yrm"] * 8)


class Pcl(Printers):
    def test_pitch_spacing_and_positions(self):
        words = self.words(r"\eEa<SP*9>b\r\n\e(s12H<SP*6>c\e&l4D\r\nd\e*p600x+300Ye\e&a2160Hf")
        self.assert_steps(words, 0, b=1, c=0.5, d=0, e=2, f=3)
        self.assertAlmostEqual(words["d"][1] - words["c"][1], 18, delta=0.4)
        self.assertAlmostEqual(words["e"][1] - words["d"][1], 72, delta=0.4)

    def test_paper_and_orientation(self):
        self.assertEqual(self.page_size(stream(r"\eE\e&l1Oa")), (792, 612))
        self.assertEqual(self.page_size(stream(r"\eE\e&l26Aa")), (595, 842))

    def test_run_lengths_and_skipped_rows(self):
        job = r"\e*t300R\e*r1A\e*b1m4W\x00\xf0\x00\x81\e*b1Y\e*b2W\x01\x3c\e*rB"
        self.assertEqual(self.rows(job), ["####....#......#", "." * 16, "..####....####.."])

    def test_colour_planes(self):
        planes = r"\e*r1A\e*b1V\x0f\e*b1V\x33\e*b1W\x55\e*rB"
        self.assertEqual(self.rows(r"\e*r-3U" + planes), [".ymrcgb#"])
        self.assertEqual(self.rows(r"\e*r3U" + planes), ["#bgcrmy."])

    def test_a_width_far_past_the_paper_is_not_the_pictures(self):
        self.assertEqual(self.rows(r"\e*t90R\e*r12288S\e*r1A\e*b1W\x81\e*rB"), ["#......#"])

    def test_other_languages_after_pjl_are_refused_by_name(self):
        for language, name in (("PCLXL", "PCL XL"), ("POSTSCRIPT", "PostScript")):
            self.run_tool(data=stream(rf"\e%-12345X@PJL ENTER LANGUAGE={language}\nxx"), status=1)
            self.assert_one_line(name)


class Hpgl(Printers):
    FRAME = "IN;SP1;PU0,0;EA4000,4000;"

    def plot(self, instructions):
        """Gives what colour is near a point of a square of 4,000 units: the darkest there."""
        picture = self.picture(stream(self.FRAME + instructions), "--strict", "--width", 1024)
        left, top, right, bottom = picture.ink_box()

        def near(x, y):
            x, y = left + (right - left) * x / 4000, bottom - (bottom - top) * y / 4000
            return min((picture.at(x + i, y + j) for i in range(-2, 3) for j in range(-2, 3)), key=sum)

        return near

    def assert_drawn(self, instructions, drawn, blank):
        near = self.plot(instructions)
        self.assertEqual([point for point in drawn + blank if sum(near(*point)) < 600], drawn)

    def test_scaling_and_relative_moves(self):
        self.assert_drawn("IP0,0,4000,4000;SC-10,10,0,100;PU0,50;PR;PD5,0,0,25;", [(2500, 2000), (3000, 2900)],
                          [(1900, 2000), (3000, 3100)])

    def test_a_window_clips(self):
        self.assert_drawn("IW1000,1000,2000,2000;PU0,1500;PD4000,1500;", [(1500, 1500)], [(900, 1500), (2100, 1500)])

    def test_circles_arcs_and_wedges(self):
        self.assert_drawn("PU2000,2000;CI1000;", [(2707, 2707), (1000, 2000)], [(2000, 2000), (2500, 2000)])
        self.assert_drawn("PU3000,2000;PD;AA2000,2000,90;", [(2707, 2707)], [(2707, 1293), (1293, 2707)])
        self.assert_drawn("PU2000,2000;WG1000,90,90;", [(1600, 2400)], [(2400, 2400), (1100, 2900)])

    def test_a_polygon_has_its_hole_with_or_without_pm1(self):
        for between in ("PM1;", ""):
            polygon = "PU500,500;PM0;PD3500,500,3500,3500,500,3500,500,500;" + between
            polygon += "PU1500,1500;PD2500,1500,2500,2500,1500,2500,1500,1500;PM2;"
            self.assert_drawn(polygon + "FP;", [(1000, 2000)], [(2000, 2000)])
            self.assert_drawn(polygon + "EP;", [(1500, 2000)], [(1000, 1000), (1000, 2000)])

    def test_line_types_and_hatching(self):
        # The pattern is a tenth of the diagonal of 5,000, and type 2 draws its first half.
        self.assert_drawn("IP0,0,4000,3000;LT2,10;PU0,2000;PD4000,2000;", [(125, 2000), (625, 2000)], [(375, 2000)])
        near = self.plot("FT3,400,0;PU1000,1000;RA3000,3000;")
        rows = "".join("#" if sum(near(2000, y)) < 600 else " " for y in range(1100, 2700, 20))
        self.assertEqual(len(rows.strip().split()), 4)

    def test_x_runs_along_the_papers_longer_side(self):
        width, height = self.page_size(b"IN;PS5080,10160;SP1;PU0,0;PD10160,5080;")
        self.assertGreater(width, 1.8 * height)

    def test_pens_have_colours(self):
        red, green, _ = self.plot("SP2;PU1000,1000;RA3000,3000;")(2000, 2000)
        self.assertGreater(red, 2 * green)

    def test_ticks_symbols_and_user_characters(self):
        self.assert_drawn("IP0,0,4000,4000;TL10,0;PU2000,2000;XT;", [(2000, 2300)], [(2000, 1800), (2000, 2500)])
        self.assert_drawn("SI1,1;SM+;PA2000,2000;", [(2000, 2000)], [(2300, 2300)])
        self.assert_drawn("SI1,1;PU2000,2000;UC99,4,8;", [(2200, 2200)], [(2200, 2000)])

    def test_labels_have_the_plotters_metrics(self):
        # A cell is 1.5 times a character's width, and twice its height.
        words = self.words("IN;SP1;SI0.254,0.381;PU1016,4064;LBa   b\r\nc<ETX>PU3048,2032;LO7;LBdddd<ETX>")
        self.assert_steps(words, 0, b=0.6, c=0, dddd=2 - 0.55)
        self.assert_steps(words, 1, b=0, c=0.3, dddd=2)

    def test_turned_and_slanted_labels_can_be_searched(self):
        plot = stream("IN;SP1;PU2000,2000;DI0,1;LBupward<ETX>DI;SL0.4;PU4000,99;LBslant<ETX>")
        self.run_tool("-o", "a.pdf", data=plot)
        self.assertEqual(sorted(tool("pdftotext", self.here / "a.pdf", "-").split()), [b"slant", b"upward"])

    def test_vectors_stay_vectors_at_their_true_size(self):
        self.run_tool("-o", "a.pdf", data=b"IN;SP1;PU1016,1016;EA5080,3048;")
        self.assertEqual(len(tool("pdfimages", "-list", self.here / "a.pdf").splitlines()), 2)
        left, top, right, bottom = Picture(tool("pdftoppm", "-r", 100, self.here / "a.pdf")).ink_box()
        self.assertAlmostEqual(right - left, 400, delta=2)
        self.assertAlmostEqual(bottom - top, 200, delta=2)


class Asa(Printers):
    def test_the_page_is_fanfold_at_10_and_6_to_the_inch(self):
        words = self.words(r"1a         b\n0c\n", "-t", "asa")
        self.assert_steps(words, 0, b=1)
        self.assert_steps(words, 1, c=1 / 3)
        self.assertEqual(self.page_size(b"1a\n", "-t", "asa"), (1071, 792))
