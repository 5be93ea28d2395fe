"""Inputs that would cost too much are refused, in bounded memory."""

import gzip
import json
import lzma
import re
import resource
import struct
import subprocess
import unittest
import zlib

from harness import HARDCOPY, SANITIZED, Picture, Test, lacks, stream

MEGABYTE = 1 << 20


def repeated(notation):
    return stream(notation) * (MEGABYTE // len(stream(notation)))


def cast(width, text, height=24):
    return (json.dumps({"version": 2, "width": width, "height": height}) + "\n" + json.dumps([0, "o", text])).encode()


class Limits(Test):
    def bounded(self, *arguments, megabytes=400, **options):
        # The sanitizers need terabytes of address space.
        def limit():
            resource.setrlimit(resource.RLIMIT_AS, (megabytes * MEGABYTE,) * 2)

        return self.run_tool(*arguments, preexec_fn=None if SANITIZED else limit, **options)

    def refuses(self, limit, data, *arguments):
        self.bounded("-o", "a.png", "-q", *arguments, data=data, status=1)
        self.assert_one_line(f"--limit {limit}=")
        self.assertEqual(self.files(), [])

    def test_each_default(self):
        self.refuses("pixels", b"a", "--width", 32000)
        self.refuses("sheets", repeated(r"\e<ETB>"), "--at", "request", "--width", 64)
        self.refuses("sheets", repeated(r"a\e\fb\e\f"), "--width", 64)
        if not lacks("jansson"):
            self.refuses("screen", cast(999999, "a"))
            self.refuses("json", cast(80, "a" * 17000000))
        self.refuses("fill", stream(r"\es@@\eq<@*64>\e<DC4><DLE><9,9>") + repeated("A"))
        self.refuses("fill", stream(r"\es@@<RS>") + repeated("<0,0><511,255>"))
        if not SANITIZED:
            self.refuses("marks", stream("<GS><0,0>") + b"AB" * 13000000)
            self.refuses("expansion", gzip.compress(b"\x1b]" + b"a" * 99000000))

    def test_a_limit_can_be_moved(self):
        self.refuses("marks", stream("<GS><0,0><A*1000>"), "--limit", "marks=1k")
        self.assertEqual(self.bounded("--limit", "screen=2k", data=cast(2000, "a")), b"a\n")

    def test_the_largest_window_of_xz(self):
        # In the .xz format's block header, 32 is a dictionary of 256 MiB and 33 one of 384 MiB.
        def with_dictionary(code):
            data = lzma.compress(b"a")
            header = data[12:16] + bytes([code]) + data[17:20]
            return data[:12] + header + zlib.crc32(header).to_bytes(4, "little") + data[24:]

        self.assertEqual(self.text(with_dictionary(32)), "a\n")
        self.run_tool(data=with_dictionary(33), status=1)
        self.assert_one_line("unpack it first")

    def test_a_large_still_takes_little_memory(self):
        red = cast(1000, "\x1b[31ma", height=1000)
        for name in ("gif", "png", "pbm"):
            with self.subTest(name):
                self.bounded("-f", name, "--at", "end", "--width", 5000, data=red, megabytes=150)
                self.bounded("-f", name, "--paper", "roll", data=b"a line\r\n" * 600, megabytes=150)
                self.bounded("-f", name, "--at", "end", "--width", 32000, data=red, megabytes=150, status=1)
                self.assert_one_line("--limit pixels=")
        self.bounded("-f", "gif", "--paper", "roll", data=b"a line\r\n" * 3000, megabytes=150, status=1)
        self.assert_one_line("65535 pixels a side")

    def test_an_endless_roll_names_its_limit(self):
        for name in ("gif", "png", "pbm"):
            self.bounded("-f", name, "--paper", "roll", data=b"a line of a log\r\n" * 3000000, megabytes=150, status=1)
            self.assert_one_line("--limit pixels=")

    def test_a_huge_screen_is_animated_at_a_smaller_size(self):
        red = cast(1000, "\x1b[31ma", height=1000)
        for name, layout, offset in (("a.gif", "<HH", 6), ("a.apng", ">II", 16)):
            with self.subTest(name):
                self.bounded("-o", name, data=red)
                width, height = struct.unpack_from(layout, (self.here / name).read_bytes(), offset)
                self.assertTrue(15900000 < width * height <= 16000000)
                self.assert_one_line(f"{width}x{height}", "--limit canvas=")
                self.bounded("-o", name, "--width", 4000, data=red, status=1)
                self.assert_one_line("past the limit", "--limit canvas=")
        self.bounded("--strict", "-f", "svg", "--animate", data=red)

    def test_the_advice_on_a_scaled_animation_holds(self):
        whole = self.run_tool("-f", "gif", data=cast(200, "a", height=100))
        self.run_tool("-f", "gif", "--limit", "canvas=100k", data=cast(200, "a", height=100))
        advice = re.search(r"canvas=\w+", self.said)[0]
        self.assertEqual(self.run_tool("--strict", "-f", "gif", "--limit", advice, data=cast(200, "a", height=100)), whole)

    def test_a_narrow_screen_keeps_to_the_sides_of_a_gif(self):
        gif = self.bounded("-f", "gif", data=cast(2, "a", height=1000))
        self.assertGreater(struct.unpack_from("<H", gif, 8)[0], 60000)
        self.assert_one_line("APNG")

    def test_a_megabyte_of_erases(self):
        for terminal, erase in (("tek4014", r"\e\f"), ("vt52", r"\eH\eJ"), ("vdt52s", "<CAN>"), ("rg512", r"<GS>\e\f<EM>"), ("adm3a", "<SUB>"),
                                ("hz2000", "~<FS>~<GS>"), ("atari", r"\eE"), ("xterm", r"\e[2J")):
            self.assertEqual(self.bounded("-t", terminal, data=repeated(erase) + b"END"), b"END\n")

    @unittest.skipIf(SANITIZED, "the sanitizers have memory of their own")
    def test_a_gigabyte_of_log_takes_under_16_megabytes(self):
        line = "2024-01-01 10:00:00 a line of a log that is about as long as they usually are"
        for terminal in ("vt52", "auto"):
            done = subprocess.run(f"yes '{line}' | head -n 13000000 | env time -f %M '{HARDCOPY}' -t {terminal} | wc -c", shell=True, capture_output=True)
            self.assertEqual(int(done.stdout), 13000000 * (len(line) + 1))
            self.assertLess(int(done.stderr), 16 * 1024)

    def test_a_picture_that_is_squeezed_hard_is_reduced(self):
        stripes = b"#1;2;100;0;0#2;2;0;0;100" + b"#1!1200T$#2!1200i-" * 400
        self.bounded("-o", "a.png", data=b'a\r\n\x1b[80G\x1bPq"1;1' + stripes + b"\x1b\\\r\nb\r\n")
        # Rows of red and of blue in turn.
        self.assertIn((128, 0, 128), Picture.of_png((self.here / "a.png").read_bytes()).colours())
        self.bounded("-o", "b.png", data=b'a\r\n\x1bPq"1;1;2400000;2#1~\x1b\\\r\nb\r\n')

    @unittest.skipIf(SANITIZED, "the sanitizers need terabytes of address space")
    def test_running_out_of_memory_is_a_message(self):
        self.bounded("-o", "a.pdf", data=stream("<GS><0,0>") + b"AB" * 12000000, megabytes=100, status=1)
        self.assert_one_line("out of memory")
