"""What the tests of the command line share."""

import functools
import json
import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = (ROOT / os.environ.get("BUILD", "build")).resolve()
HARDCOPY = BUILD / "hardcopy"
SAMPLES = sorted(path for path in (ROOT / "samples").iterdir() if path.is_file())
SANITIZED = "SANITIZED" in os.environ
NAMES = "NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US SP".split()
CODES = {name: bytes([code]) for code, name in enumerate(NAMES)} | {"DEL": b"\x7f"}
ESCAPES = {"e": b"\x1b", "r": b"\r", "n": b"\n", "t": b"\t", "b": b"\b", "f": b"\f", "a": b"\a", "\\": b"\\"}

# A sanitizer's report must not pass for one of our own exit statuses.
os.environ["ASAN_OPTIONS"] = os.environ["UBSAN_OPTIONS"] = "exitcode=99:handle_sigill=1"
os.environ.pop("SOURCE_DATE_EPOCH", None)


@functools.cache
def lacks(library):
    """Whether the build is without that optional library."""
    return library in tool(HARDCOPY, "--version").decode().partition("without:")[2].split()


def sample(name):
    return ROOT / "samples" / name


def stream(notation):
    r"""Bytes from \e, \r, \xNN and such, <GS>, a Tek address <100,200>, and a repeat <ab*3>."""

    def expand(match):
        escape, x, y, repeated, count, name, plain = match.groups()
        if escape:
            return ESCAPES.get(escape) or bytes.fromhex(escape[1:])
        if x:
            return bytes([32 | int(y) >> 5, 96 | int(y) & 31, 32 | int(x) >> 5, 64 | int(x) & 31])
        if repeated:
            return (CODES.get(repeated) or stream(repeated)) * int(count)
        return CODES[name] if name else plain.encode()

    pattern = r"\\(x..|[ertnbfa\\])|<(\d+),(\d+)>|<([^<>]+)\*(\d+)>|<(" + "|".join(CODES) + ")>|(.)"
    return b"".join(map(expand, re.finditer(pattern, notation, re.S)))


def tool(*command, data=None, **options):
    """The standard output of another program, which must succeed."""
    return subprocess.run(list(map(str, command)), input=data, capture_output=True, check=True, **options).stdout


def lit_dots(pbm):
    """The size of a P4 image, and its lit dots with y upward."""
    header = re.match(rb"P4\n(\d+) (\d+)\n", pbm)
    width, height = map(int, header.groups())
    stride = (width + 7) // 8
    bits = pbm[header.end() : header.end() + stride * height]
    return (width, height), {(i % stride * 8 + bit, height - 1 - i // stride) for i, byte in enumerate(bits) if byte for bit in range(8) if byte & 128 >> bit}


class Picture:
    def __init__(self, ppm):
        header = re.match(rb"P6\n(\d+) (\d+)\n255\n", ppm)
        self.width, self.height = map(int, header.groups())
        self.pixels = ppm[header.end() :]

    @classmethod
    def of_png(cls, png):
        return cls(tool("ppmtoppm", data=tool("pamdepth", 255, data=tool("pngtopnm", data=png))))

    def at(self, x, y):
        start = 3 * (int(y) * self.width + int(x))
        return tuple(self.pixels[start : start + 3])

    def colours(self):
        return set(zip(self.pixels[0::3], self.pixels[1::3], self.pixels[2::3]))

    def ink(self):
        """The area that dark ink covers on white, in pixels."""
        return self.width * self.height - sum(self.pixels) / 765

    def ink_box(self):
        flags = self.pixels[1::3].translate(bytes(value < 128 for value in range(256)))
        dark = [found.start() for found in re.finditer(b"\1", flags)]
        return min(i % self.width for i in dark), dark[0] // self.width, max(i % self.width for i in dark), dark[-1] // self.width


class Test(unittest.TestCase):
    """Runs in a directory of its own."""

    def setUp(self):
        directory = tempfile.TemporaryDirectory()
        self.addCleanup(directory.cleanup)
        self.here = Path(directory.name)

    def put(self, name, data):
        path = self.here / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(data)
        return path

    def files(self):
        return sorted(str(path.relative_to(self.here)) for path in self.here.rglob("*") if path.is_file())

    def run_tool(self, *arguments, data=b"", status=0, program=HARDCOPY, **options):
        """Leaves the messages in self.said, and gives the output."""
        options.setdefault("stdout", subprocess.PIPE)
        done = subprocess.run([program, *map(str, arguments)], input=data, stderr=subprocess.PIPE, cwd=self.here, timeout=120, **options)
        self.said = done.stderr.decode()
        if "this build lacks" in self.said:
            self.skipTest(self.said)
        self.assertEqual(done.returncode, status, self.said)
        return done.stdout

    def text(self, data, *arguments):
        return self.run_tool(*arguments, data=data).decode()

    def picture(self, data, *arguments):
        return Picture.of_png(self.run_tool("-f", "png", *arguments, data=data))

    def inspect(self, data, *arguments, status=0):
        return json.loads(self.run_tool("--json", *arguments, data=data, status=status, program=BUILD / "hardcopy-inspect"))

    def assert_one_line(self, *words):
        self.assertRegex(self.said, r"\Ahardcopy: [^\n]*\n\Z")
        for word in words:
            self.assertIn(word, self.said)
