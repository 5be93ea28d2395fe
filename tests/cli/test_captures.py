"""Wrappers, encodings and detection."""

import bz2
import gzip
import json
import lzma
import random
import struct

from harness import BUILD, HARDCOPY, SAMPLES, Test, sample, stream, tool
from tek_peer import our_vectors

V = stream("<GS>#d#D&h&H")
LOG = "première ligne\nsecond line\n"


def pieces(data, size=37):
    return [data[i : i + size] for i in range(0, len(data), size)]


def ttyrec(*frames):
    return b"".join(struct.pack("<III", 1500000000 + i, 0, len(frame)) + frame for i, frame in enumerate(frames))


def asciicast(version, *events, size=(80, 24), term="xterm-256color"):
    events = [["o", event.decode()] if isinstance(event, bytes) else event for event in events]
    header = {"version": version, "width": size[0], "height": size[1], "env": {"TERM": term}}
    if version == 1:
        return json.dumps(header | {"stdout": [[0.1, text] for _, text in events]}, indent=1).encode()
    if version == 3:
        header = {"version": 3, "term": {"cols": size[0], "rows": size[1], "type": term}}
    return "".join(json.dumps(line) + "\n" for line in [header] + [[0.1, *event] for event in events]).encode()


def with_parity(data, odd):
    return bytes(byte | (byte.bit_count() + odd) % 2 << 7 if byte else 0 for byte in data)


def script(data, fields='TERM="xterm" TTY="/dev/pts/1" COLUMNS="80" LINES="24"'):
    return f"Script started on 2024-01-01 10:00:00+00:00 [{fields}]\n".encode() + data + b'\nScript done on 2024-01-01 [COMMAND_EXIT_CODE="0"]\n'


WRAPPERS = {
    "gzip": gzip.compress,
    "gzip in members": lambda data: b"".join(map(gzip.compress, pieces(data, 999))),
    "xz": lzma.compress,
    "bzip2 in members": lambda data: b"".join(map(bz2.compress, pieces(data, 9999))),
    "zstd": lambda data: tool("zstd", data=data),
    "even parity": lambda data: with_parity(data, 0),
    "odd parity": lambda data: with_parity(data, 1),
    "mark parity": lambda data: bytes(byte | 128 for byte in data),
    "ttyrec": lambda data: ttyrec(*pieces(data)),
    "asciicast v1": lambda data: asciicast(1, *pieces(data)),
    "asciicast v2": lambda data: asciicast(2, *pieces(data)),
    "asciicast v3": lambda data: asciicast(3, *pieces(data)),
    "script": script,
    "PuTTY": lambda data: b"=~=~=~=~=~=~=~=~=~=~=~= PuTTY log 2024.01.01 10:00:00 =~=~=~=~=~=~=~=~=~=~=~=\r\n" + data,
    "padding": lambda data: data + b"\x1a" * 100,
    "parity over padding and header": lambda data: with_parity(script(data) + b"\x1a" * 40, 0),
    "UTF-16": lambda data: data.decode().encode("utf-16"),
    "all at once": lambda data: gzip.compress(ttyrec(*pieces(with_parity(data, 0) + b"\x1a" * 9))),
}


class Wrappers(Test):
    def test_every_sample_in_every_wrapper(self):
        for path in SAMPLES:
            clean = self.run_tool("-f", "pdf", data=path.read_bytes())
            for name, wrap in WRAPPERS.items():
                with self.subTest(sample=path.name, wrapper=name):
                    self.assertTrue(self.run_tool("-f", "pdf", "--strict", data=wrap(path.read_bytes())) == clean)

    def test_frames_may_split_anything(self):
        self.assertEqual(self.text(ttyrec(b"caf\xc3", b"\xa9 \x1b[", b"1mx")), "café x\n")

    def test_damage_keeps_what_can_be_read(self):
        frames = ttyrec(b"one ", b"two ", b"six ", b"ten ", b"end")
        for data, text, warning in (
            (ttyrec(b"one ", b"two words")[:-3], "one two wo\n", "cut short"),
            (frames[:52] + b"\xff" * 8 + frames[60:], "one two six end\n", "byte 48: damaged ttyrec frame"),
            (asciicast(2, b"one ", b"two words")[:-6], "one two wo\n", "cut short"),
            (asciicast(1, b"one ", b"two").split(b"two")[0] + b"tw", "one tw\n", "cut short"),
            (asciicast(2, b"one ", b"x", b"two").replace(b'"o", "x"', b"?"), "one two\n", "damaged"),
            (asciicast(2, b"caf? ?!").replace(b"? ?", b"\xe9 \\udce9"), "café \ufffd!\n", "damaged"),
            (gzip.compress(b"one two", 0)[:-10], "one t\n", "cut short"),
        ):
            self.assertEqual(self.text(data), text)
            self.assert_one_line(warning)

    def test_a_recordings_size_and_resizes(self):
        screen = ("-c", "screen", "--at", "end")
        for version in (1, 2, 3):
            self.assertEqual(self.text(asciicast(version, b"abcdefg", size=(5, 3)), *screen), "abcde\nfg\n")
        self.assertEqual(self.text(asciicast(2, b"abcdef\r\n", ["r", "3x9"], b"ghij", size=(9, 3)), *screen), "abc\nghi\nj\n")
        self.assertEqual(self.text(asciicast(2, b"abcdef\r\n", ["r", "3x9"], b"ghij", size=(9, 3))), "abcdef\nghij\n")
        self.assertEqual(self.text(script(b"abcdefg", 'COLUMNS="5" LINES="3"'), *screen), "abcde\nfg\n")

    def test_an_old_asciicast_may_omit_a_resize(self):
        # The window goes from 40 columns to 60. The command then wraps once, and CUU goes back to its first row.
        before = b"\x1b[?2004h$ ls\r\n\x1b[?2004l\rnotes\r\n\x1b[?2004h$ "
        command = b"echo " + b"a" * 53 + b" \r" + b"b" * 30
        edit = b"\x1b[A" + b"\b" * 23 + b"X\r\n\r\n"
        by_redraw = (before, b"\r\x1b[K\r$ ", command, edit)
        by_padding = (b"$ ls\r\nnotes\r\n", b"\x1b[7m%\x1b[m" + b" " * 59 + b"\r \r$ ", command, edit)
        whole = "$ ls\nnotes\n$ echo X" + "a" * 52 + "b" * 30 + "\n"
        for version in (1, 2):
            for events in (by_redraw, by_padding):
                self.assertEqual(self.text(asciicast(version, *events, size=(40, 24)), "--strict"), whole)
        # Where resizes are recorded, the size stands.
        for cast in (asciicast(3, *by_redraw, size=(40, 24)), asciicast(2, ["r", "40x24"], *by_redraw)):
            self.assertEqual(self.inspect(cast)["size"], "40x24")

    def test_appended_sessions(self):
        for wrap in (script, WRAPPERS["PuTTY"]):
            self.assertEqual(self.text(wrap(b"one\r\n") + wrap(b"two\r\n")), "one\ntwo\n")

    def test_a_script_log_may_hold_binary_noise(self):
        self.assertIn("bye", self.text(script(random.Random(1).randbytes(5000).replace(b"\x1b", b"") + b"\x0f\r\nbye")))

    def test_other_encodings_are_not_taken_for_parity(self):
        for text, encoding in (("系统启动完成所有服务运行正常系统启动完成所有服务运行正常\n" * 5, "gbk"), ("日本", "iso2022-jp"), ("£5\n", "latin-1"), ("Привет\n", "koi8-r")):
            self.text(text.encode(encoding))
            self.assert_one_line("iconv")

    def test_nul_in_asciicast(self):
        self.assertEqual(self.text(asciicast(2, b"a\0b")), "ab\n")

    def test_encodings_and_line_ends(self):
        for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "latin-1"):
            for end in ("\n", "\r\n", "\r\r\n"):
                with self.subTest(encoding=encoding, end=end):
                    self.assertEqual(self.text(LOG.replace("\n", end).encode(encoding)), LOG)
                    self.assertEqual(self.said != "", encoding == "latin-1")

    def test_parity_can_be_forced(self):
        self.assertEqual(self.text("é".encode(), "--parity", "strip"), "C)\n")
        self.assertEqual(self.text(b"\xc8\xc9", "--parity", "keep"), "ÈÉ\n")

    def test_other_files_are_named(self):
        png, pdf = (self.run_tool("-f", name, data=b"a") for name in ("png", "pdf"))
        kinds = {"PNG": png, "PDF": pdf, "executable": HARDCOPY.read_bytes()[:9999], "PostScript": b"%!PS\nshowpage",
                 "zcat": b"\x1f\x9d\x90a", "binary": random.Random(1).randbytes(5000)}
        for kind, data in kinds.items():
            self.assertEqual(self.run_tool(data=data, status=1), b"")
            self.assert_one_line(kind, "-t")
        self.assertEqual(self.text(kinds["PostScript"], "-t", "xterm"), "%!PS\nshowpage\n")


class Detection(Test):
    def test_samples(self):
        for path in SAMPLES:
            found = self.inspect(path.read_bytes())
            self.assertEqual((found["terminal"], found["warnings"]), ({".tek": "tek4014"}.get(path.suffix, path.suffix[1:]), []))

    def test_streams(self):
        for terminal, data in (
            ("tek4014", V),
            ("tek4014", b"login: me\r\n" * 9000 + V),
            ("tek4014", stream("<FS><1,2><3,4>")),
            ("tek4014", b"\x1b[?38h" + V + b"\x1b\x03\r\n"),
            ("tek4014", b"\x1b\x0c" + V + b"\x1f\x18\n"),
            ("xterm", b"$ plot\r\n\x1b[?38h" + V + b"\x1b\x03"),
            ("xterm", b"just words\n"),
            ("xterm", b'{"version": 2, "name": "not a recording"}\n'),
            ("xterm", b"\x1bc\x1b[1mbold\x1b=text\x1bM\x1b7\x1b8"),
            ("xterm", b"hello\r\n\x1bc2024-01-01 started\r\n"),
            ("tek4014", stream(r"\e<FS>w<200,400>g<800,400>")),
            ("tek4107", b"\x1b%!0\x1bMN0\x1bLF"),
            ("vdt52s", b"\x1b\x13" + V),
            ("vdt52s", V + b"\x1b\x11" + V),
            ("rg512", V + b"\x1b\x11 !"),
            ("rg512", V + b"\x1b\x7f" + V),
            ("vt52", b"\x1b=on\x1bY!!a\x1bK"),
            ("vdt40c", b"\x1bNa\x1bO"),
            ("vdt52s", b"a\x1bP"),
            ("adm3a", b"\x1a\x1b=!!a"),
            ("hz2000", b"~\x1c~\x1fNAME"),
            ("atari", b"\x1bE\x1bb1caf\x82"),
            ("rg512-rows", b"=8;\n=;\n"),
            ("adm3a", asciicast(2, b"plain", term="adm3a")),
            ("vt52", script(b"plain", 'TERM="vt52"')),
        ):
            with self.subTest(data=data[-30:]):
                found = self.inspect(data)
                self.assertEqual((found["terminal"], found["alternative"]), (terminal, None))

    def test_a_close_call_is_said(self):
        self.text(b"\x1bEa\x1bY!!b")
        self.assert_one_line("close call", "-t atari")

    def test_one_stray_command_does_not_change_the_terminal(self):
        for data, rival in ((b"x" * 100 + b"\nkey: \x1bB\n", "vt52"), (b"\x1b[1mbold\x1b[m\r\n" * 50 + b"\x1d1a2B\r\n", "tek4014")):
            found = self.inspect(data)
            self.assertEqual((found["terminal"], found["alternative"]), ("xterm", rival))

    def test_a_plot_after_the_first_megabyte_is_drawn(self):
        self.assertEqual(our_vectors(b"login: me\r\n" * 100000 + V), our_vectors(V))

    def test_a_stray_plot_in_an_ansi_log_is_not_passed_over_in_silence(self):
        self.text(b"\x1b[1mlogin:\x1b[m me\r\n" * 100000 + V)
        self.assert_one_line("-t tek4014")


class Inspect(Test):
    def inspect_text(self, *arguments, **options):
        return self.run_tool(*arguments, program=BUILD / "hardcopy-inspect", **options).decode()

    def test_summary(self):
        self.assertRegex(self.inspect_text(data=gzip.compress(with_parity(V + b"\x1b\x0c" + V + b"A#", 0))),
                         r"(?s)container +gzip\n +parity +even\n +terminal +tek4014: \w.*pages +2\n +warnings +1\n +byte 21: ")

    def test_trace(self):
        lines = [" ".join(line.split()) for line in self.inspect_text("--trace", data=V + b"\x1fab").splitlines()]
        self.assertEqual(lines[:5], ["0 GS vector mode", "1 # d # D move to (400,400)", "5 & h & H draw to (800,800)", "9 US alpha mode", '10 "ab" text'])

    def test_trace_as_json(self):
        first = json.loads(self.inspect_text("--trace", "--json", "-t", "vt52", data=b'\x1bY!"').splitlines()[0])
        self.assertEqual(first, {"offset": 0, "bytes": 'ESC Y ! "', "meaning": "cursor to row 1, column 2"})

    def test_a_bad_file_does_not_stop_the_rest(self):
        lines = self.inspect_text("--json", "missing", sample("kiln.vt52"), status=1).splitlines()
        self.assertEqual([(line["terminal"], line["error"] is None) for line in map(json.loads, lines)], [(None, False), ("vt52", True)])
