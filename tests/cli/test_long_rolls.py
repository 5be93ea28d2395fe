"""Pictures that are compressed as they are painted."""

import os
import random

from harness import Picture, Test, sample, stream

ROLL = ("-f", "png", "--paper", "roll", "--width", 640)
PALETTE, RGB = 3, 2


def bold_words(lines):
    chance = random.Random(1)
    words = ["mmwwMMWW", "@#%&", "and", "request", "WAVY"]
    return "".join(
        " ".join(f"\033[1;{chance.randint(31, 37)}m{word}" for word in chance.choices(words, k=8)) + "\033[m\r\n"
        for _ in range(lines)
    ).encode()


def swatches(count):
    return "".join(
        f"\033[48;2;{i % 256};{i // 256};99m \033[m" + "\r\n" * (i % 50 == 49) for i in range(count)
    ).encode()


def colour_type(png):
    return png[25]


class LongRolls(Test):
    def test_letters_that_touch_keep_the_palette(self):
        self.assertEqual(colour_type(self.run_tool(*ROLL, data=bold_words(400))), PALETTE)

    def test_a_bit_plane_shows_below_a_log_in_other_colours(self):
        header = b'Script started on 2026-01-02 03:04:05+00:00 [TERM="%s" TTY="/dev/pts/0" COLUMNS="80" LINES="24"]\n'
        footer = b'\nScript done on 2026-01-02 03:04:06+00:00 [COMMAND_EXIT_CODE="0"]\n'
        log = b"\x1b]10;#ffffff\a\x1b]11;#000000\a" + b"line\r\n" * 30
        diagonal = stream("<GS><0,0><1023,779><US>")
        sessions = header % b"xterm" + log + footer + header % b"adm3a" + diagonal
        roll = Picture.of_png(self.run_tool(*ROLL, data=sessions))
        across = {roll.at(x, roll.height - 200) for x in range(40, roll.width - 40)}
        self.assertLessEqual({(0, 0, 0), (255, 255, 255)}, across)

    def test_colours_that_come_late_are_all_kept(self):
        few, many = (self.run_tool(*ROLL, data=bold_words(400) + swatches(count)) for count in (50, 300))
        self.assertEqual((colour_type(few), colour_type(many)), (PALETTE, RGB))
        few, many = Picture.of_png(few), Picture.of_png(many)
        self.assertLessEqual({(i % 256, i // 256, 99) for i in range(300)}, many.colours())
        shared = 3 * few.width * (few.height - 100)
        self.assertTrue(few.pixels[:shared] == many.pixels[:shared])

    def test_every_depth_has_its_last_line(self):
        for colour, options in (("", ()), ("\033[31m", ()), ("\033[31m", ("--background", "none"))):
            with self.subTest(colour=colour, options=options):
                data = (colour + "-\r\n" * 600 + "█" * 80 + "\r\n").encode()
                picture = self.picture(data, "--paper", "roll", "--width", 640, *options)
                column = {picture.at(320, y) for y in range(picture.height - 80, picture.height)}
                self.assertIn((205, 0, 0) if colour else (0, 0, 0), column)

    def test_a_processor_without_avx2_gives_the_same_bytes(self):
        older = os.environ | {"GLIBC_TUNABLES": "glibc.cpu.hwcaps=-AVX2"}
        log = bold_words(400) + "a\tстрока ─ <b> \r\n".encode() * 400
        runs = [(log, ROLL), (log + swatches(300), ROLL), (log, ("-f", "html")), (log, ())]
        for data, options in [*runs, (b"", ("-f", "png", sample("surface.tek")))]:
            with self.subTest(options):
                self.assertTrue(self.run_tool(*options, data=data) == self.run_tool(*options, data=data, env=older))
