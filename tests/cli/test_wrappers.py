"""Compression, recorders, encodings and ANSI art."""

import bz2
import json
import lzma
import random
import struct
import subprocess
import unittest

from harness import HARDCOPY, SANITIZED, Test, tool

LINES = b"".join(b"line %d\r\n" % i for i in range(30000))
COMPRESSORS = {
    "xz": lzma.compress,
    "bzip2": lambda data: bz2.compress(data, 1),
    "zstd": lambda data: tool("zstd", data=data),
}


def script(data, columns=80, opening="Script started on", closing="Script done on"):
    fields = f'TERM="xterm" TTY="/dev/pts/1" COLUMNS="{columns}" LINES="24"'
    return (
        f"{opening} 2024-05-06 07:08:09+00:00 [{fields}]\n".encode()
        + data
        + (f'\n{closing} 2024-05-06 07:09:00+00:00 [COMMAND_EXIT_CODE="0"]\n'.encode() if closing else b"")
    )


def tlog(number, timing, text, binary=(), typed="", recording="r1"):
    message = {
        "ver": "2.3",
        "rec": recording,
        "term": "xterm",
        "id": number,
        "pos": 1000 * number,
        "timing": timing,
        "in_txt": typed,
        "in_bin": [],
        "out_txt": text,
        "out_bin": list(binary),
    }
    return json.dumps(message).encode() + b"\n"


def sauce(columns=80, flags=0, comments=()):
    block = b"COMNT" + b"".join(line.ljust(64) for line in comments) if comments else b""
    return (
        b"\x1a"
        + block
        + struct.pack(
            "<7s35s20s20s8sIBBHHHHBB22s",
            b"SAUCE00",
            b"Title".ljust(35),
            b"",
            b"",
            b"19960102",
            0,
            1,
            1,
            columns,
            0,
            0,
            0,
            len(comments),
            flags,
            b"IBM VGA",
        )
    )


class Compression(Test):
    def test_a_cut_file_gives_its_start(self):
        for name, compress in COMPRESSORS.items():
            text = self.text(compress(LINES)[:-2000])
            self.assert_one_line(name, "cut short")
            self.assertGreater(len(text), 50000)
            self.assertTrue(LINES.decode().replace("\r", "").startswith(text[:-1]))

    @unittest.skipIf(SANITIZED, "it takes too long")
    def test_the_limit_on_expansion(self):
        for compress in (lambda data: lzma.compress(data, preset=0), COMPRESSORS["bzip2"], COMPRESSORS["zstd"]):
            self.run_tool("-q", data=compress(b"\x1b]" + b"a" * 8000000) + compress(b"a" * 8000000) * 9, status=1)
            self.assert_one_line("--limit expansion=")


class Recorders(Test):
    def test_script_in_other_languages(self):
        for opening, closing in (
            ("Le script a débuté sur", "Script terminé sur"),
            ("Скрипт запущен", "Скрипт выполнен"),
        ):
            self.assertEqual(self.text(script(b"abcdefg", 5, opening, closing), "-c", "screen"), "abcde\nfg\n")
        old = "Skript gestartet am Mo 06 Mai 2013 07:08:09 CEST\n$ ls\r\n"
        old += "\nSkript beendet am Mo 06 Mai 2013 07:09:00 CEST\n"
        self.assertEqual(self.text(old.encode()), "$ ls\n")

    def test_a_line_about_a_script_is_no_header(self):
        self.assertEqual(self.text(b"Script failed at 07:08:09\nretrying\n"), "Script failed at 07:08:09\nretrying\n")

    def test_appended_sessions_have_their_own_sizes(self):
        log = script(b"abcdefg\r\n", 5) + script(b"\x1b[?1049hkilled", 9, closing="") + script(b"\x1b[1;2Habcdefg", 6)
        self.assertEqual(self.text(log), "abcdefg\n abcdefg\n")
        self.assertEqual(self.text(log, "--at", "end"), " abcde\nfg\n")
        self.assertEqual(
            [guess["value"] for guess in self.inspect(log)["guesses"] if guess["topic"] == "size"],
            ["5x24", "9x24", "6x24"],
        )

    def test_the_option_wins_over_a_recorded_size(self):
        cast = b'{"version": 2, "width": 3, "height": 9}\n[0, "r", "4x9"]\n[1, "o", "abcdefg"]\n'
        for log in (script(b"abcdefg", 3), cast):
            self.assertEqual(self.text(log, "--set", "size=6x2", "-c", "screen"), "abcdef\ng\n")

    def test_frames_in_either_byte_order(self):
        for order in "<>":
            ttyrec = b"".join(struct.pack(order + "III", 1500000000 + i, 500000, 2) + b"a%d" % i for i in range(3))
            bsd = b"".join(
                struct.pack(order + "QQII", len(data), 1500000000 + i, 0, ord(letter)) + data
                for i, (letter, data) in enumerate(
                    (("s", b""), ("o", b"a0a1"), ("i", b"secret"), ("o", b"a2"), ("e", b""))
                )
            )
            for log, container, duration in ((ttyrec, "ttyrec", 2), (bsd, "BSD script", 4)):
                self.assertEqual(self.text(log, "--strict"), "a0a1a2\n")
                self.assertEqual([self.inspect(log)[key] for key in ("container", "duration")], [container, duration])

    def test_utf16_that_begins_with_blank_lines_is_no_ttyrec(self):
        # PowerShell begins a table so.
        for encoding in ("utf-16-le", "utf-16-be"):
            for count in (1, 20000):
                log = ("\ufeff\r\n\r\n" + "Mode  Name\r\n" * count).encode(encoding)
                self.assertEqual(self.text(log, "--strict"), "\n\n" + "Mode  Name\n" * count)

    def test_a_first_frame_may_be_long_or_cut_short(self):
        for seconds in (0, 1500000000):
            log = struct.pack("<III", seconds, 0, len(LINES)) + LINES
            self.assertEqual(self.text(log, "--strict"), LINES.decode().replace("\r", ""))
        self.assertEqual(self.text(log[:18]), "line 0\n")

    def test_tlog(self):
        log = tlog(1, "=4x3>2<6+500]1/1", "é-\ufffd", b"\xc3", typed="secret") + tlog(
            2, "]1/1+250>3", "\ufffdabc", b"\xa9"
        )
        self.assertEqual(self.text(log, "--strict", "-c", "screen"), "é-éa\nbc\n")
        self.assertEqual(self.inspect(log)["duration"], 2.25)
        self.assertEqual(self.text(log + tlog(4, ">1", "!")), "é-éabc!\n")
        self.assert_one_line("missing")
        self.assertEqual(self.text(log + tlog(3, ">5", "hello").split(b"llo")[0]), "é-éabche\n")
        self.assert_one_line("cut short")

    def test_other_json_is_text(self):
        self.assertEqual(self.text(b'{"timing": 5, "message": "ok"}\n'), '{"timing": 5, "message": "ok"}\n')


class Timing(Test):
    def record(self, *options):
        command = "stty -echo; echo Password:; read word; echo welcome"
        tool("sh", "-c", f"(sleep 0.5; echo hunter2) | script -q {' '.join(options)} -c '{command}'", cwd=self.here)

    def test_typed_input_is_never_printed(self):
        self.record("--log-io", "log", "--log-timing", "times")
        self.assertIn(b"hunter2", (self.here / "log").read_bytes())
        self.assertEqual(self.run_tool("--strict", "--timing", "times", "log"), b"Password:\nwelcome\n")
        entries = (self.here / "times").read_bytes()
        self.put("times", entries[: entries.index(b"\nI ")])
        self.assertNotIn(b"hunter2", self.run_tool("--timing", "times", "log"))
        self.assertIn("may hold typed input", self.said)

    def test_nor_at_any_length_of_path(self):
        for length in (20, 105, 106, 107, 128, 250, 1000):
            path = "/".join("d" * min(200, length - 4 - at) for at in range(0, length - 4, 201)) + "/log"
            self.assertEqual(len(self.put(path, b"").relative_to(self.here).as_posix()), length)
            self.record("--log-io", path, "--log-timing", "times")
            self.assertIn(b"hunter2", (self.here / path).read_bytes())
            self.assertEqual(self.run_tool("--strict", "--timing", "times", path), b"Password:\nwelcome\n")

    def assert_no_password(self, entries):
        self.put("times", entries)
        done = subprocess.run([HARDCOPY, "--timing", "times", "log"], cwd=self.here, capture_output=True)
        self.assertIn(done.returncode, (0, 1, 2))
        self.assertNotRegex(done.stdout, rb"hu|nt|er|2", entries)
        self.assertTrue(done.stderr or done.stdout == b"Password:\nwelcome\n", entries)

    def test_nor_wherever_the_timing_file_is_cut(self):
        self.record("--log-io", "log", "--log-timing", "times")
        entries = (self.here / "times").read_bytes()
        for size in range(len(entries)):
            self.assert_no_password(entries[:size])

    def test_nor_whichever_line_is_damaged(self):
        self.record("--log-io", "log", "--log-timing", "times")
        lines = (self.here / "times").read_bytes().splitlines()
        for i, line in enumerate(lines):
            for damaged in ([], [line, line], [line[2:]], [line[:-1]], [line + b"0"], [b"\0" * len(line)]):
                self.assert_no_password(b"\n".join([*lines[:i], *damaged, *lines[i + 1 :], b""]))

    def test_a_very_long_command_is_a_header_all_the_same(self):
        log = script(b"a" * 50, columns=40).replace(b"[TERM", b'[COMMAND="%s" TERM' % (b"x" * 100000))
        self.assertEqual(self.text(log, "--strict", "-c", "screen"), "a" * 40 + "\n" + "a" * 10 + "\n")
        self.put("times", b"I 0.1 20\nO 0.1 30\n")
        self.assertEqual(self.text(log, "--timing", "times"), "a" * 30 + "\n")

    def test_a_command_of_several_lines(self):
        tool("script", "-q", "-B", "log", "-T", "times", "-c", "echo one\necho two", cwd=self.here, data=b"")
        self.assertIn(b"one\ntwo\n", self.run_tool("--timing", "times", "log"))

    def test_nor_from_an_earlier_session(self):
        self.put("log", script(b"hunter1\r\n"))
        self.record("--append", "--log-io", "log", "--log-timing", "times")
        self.assertEqual(self.run_tool("--timing", "times", "log"), b"Password:\nwelcome\n")
        self.assert_one_line("sessions before")

    def test_the_timing_file_may_begin_a_second_after_its_log(self):
        entries = b"H 0 START_TIME 2024-05-06 07:08:%d+00:00\nH 0 INPUT_LOG log\nH 0 OUTPUT_LOG log\n"
        entries += b"I 1 3\nO 1 4\nH 0 DURATION 2\nH 0 EXIT_CODE 0\n"
        self.put("times", entries % 10)
        self.put("log", script(b"keyok\r\n"))
        self.assertEqual(self.run_tool("--strict", "--timing", "times", "log"), b"ok\n")
        self.put("log", script(b"hunter1\r\n" * 30000) + script(b"keyok\r\n").replace(b"07:08:09", b"07:08:10"))
        self.assertEqual(self.run_tool("--timing", "times", "log"), b"ok\n")
        self.assert_one_line("sessions before")
        self.put("times", entries % 11)
        self.put("log", script(b"keyok\r\n"))
        self.run_tool("--timing", "times", "log", status=1)
        self.assertIn("another session", self.said)

    def test_nor_from_a_log_of_its_own(self):
        self.record("--log-in", "keys", "--log-out", "log", "--log-timing", "times")
        self.assertEqual(self.run_tool("--strict", "--timing", "times", "log"), b"Password:\nwelcome\n")
        self.assertEqual(self.run_tool("--timing", "times", data=(self.here / "keys").read_bytes(), status=1), b"")
        self.assert_one_line("typed input")

    def test_classic_times(self):
        self.put("times", b"0.5 2\n1,25 3\n")
        self.assertEqual(self.text(script(b"abcde"), "--strict", "--timing", "times"), "abcde\n")
        self.assertEqual(self.inspect(script(b"abcde"), "--timing", "times")["duration"], 1.75)

    def test_a_resize(self):
        self.put("times", b"O 0.1 1\nS 0.1 SIGWINCH ROWS=5 COLS=3\nO 0.1 4\n")
        self.assertEqual(self.text(script(b"abcde"), "--timing", "times", "--at", "end"), "abc\nde\n")

    def test_a_wrong_file(self):
        for name in ("missing", self.put("words", b"not times\n")):
            self.run_tool("--timing", name, status=2)
            self.assert_one_line("--timing")


class Encodings(Test):
    def test_named_encodings(self):
        for text, encoding in (
            ("系统启动\n" * 20000, "gbk"),
            ("日本語\n", "iso-2022-jp"),
            ("Привет\n", "koi8-r"),
            ("שלום", "cp1255"),
            ("é中\n", "utf-16"),
        ):
            self.assertEqual(self.text(text.encode(encoding), "--strict", "--encoding", encoding), text.rstrip() + "\n")

    def test_a_frame_may_split_a_character(self):
        frames = b"".join(
            struct.pack("<III", 1500000000, i, 1) + bytes([byte]) for i, byte in enumerate("系统".encode("gbk"))
        )
        self.assertEqual(self.text(frames, "--strict", "--encoding", "gbk"), "系统\n")

    def test_a_wrong_encoding(self):
        self.assertEqual(self.text(b"a\xe9b", "--encoding", "ascii"), "a\ufffdb\n")
        self.assert_one_line("byte 1", "--encoding")
        self.run_tool("--encoding", "klingon", status=2)
        self.assert_one_line("iconv -l")

    def test_a_burst_of_binary(self):
        for seed in range(20):
            lines = self.text(
                b"$ cat photo\r\n" + random.Random(seed).randbytes(90000) + b"\r\n$ echo caf\xc3\xa9\r\n"
            ).splitlines()
            self.assertEqual((lines[0], lines[-1]), ("$ cat photo", "$ echo café"))
            self.assertIn("binary data is left out", self.said)

    def test_the_burst_ends_before_a_prompt_whose_colours_end_in_si(self):
        junk = random.Random(1).randbytes(900).replace(b"\n", b"") + b"\x01"
        command = b"\x1b[32muser@host\x1b[m\x0f$ \x1b[34mecho\x1b[m\x0f \x1b[33mhello there\x1b[m\x0f\r\n"
        self.assertEqual(self.text(b"$ cat photo\r\n" + junk + command).splitlines()[-1], "user@host$ echo hello there")


class Art(Test):
    def test_the_record_gives_the_width_and_is_not_printed(self):
        art = b"\xdb" * 100 + b"\x03\xb0" + sauce(100, comments=[b"a comment"])
        self.assertEqual(self.text(art, "--strict"), "█" * 100 + "\n♥░\n")

    def test_ice_colours(self):
        # The VGA's red, and its bright red.
        for flags, options, colour in (
            (0, [], (170, 0, 0)),
            (1, [], (255, 85, 85)),
            (1, ["--set", "ice=off"], (170, 0, 0)),
        ):
            picture = self.picture(b"\x1b[5;41m    " + sauce(flags=flags), "--width", 800, "--margin", 0, *options)
            self.assertEqual(picture.at(15, 8), colour)
