"""The logs of Docker, Kubernetes and GitLab, and escapes that were spelt out."""

import json
import struct

from harness import Test


def moment(seconds):
    return f"2026-02-28T23:59:{seconds:02}.250000000Z"


def json_file(*records):
    objects = ({"log": text, "stream": stream, "time": time} for time, stream, text in records)
    return "".join(json.dumps(each, separators=(",", ":")) + "\n" for each in objects).encode()


def frames(*records):
    return b"".join(struct.pack(">B3xI", stream, len(text)) + text for stream, text in records)


class Docker(Test):
    LOG = json_file(
        (moment(50), "stdout", "\x1b[1mone\x1b[m <é>\n"),
        (moment(52), "stdout", "half of "),
        (moment(52), "stderr", "between\n"),
        (moment(52), "stdout", "a line\n"),
        ("2026-03-01T01:01:00.25+01:00", "stdout", "5%\r100%\n"),
    )
    TEXT = "one <é>\nhalf of a line\nbetween\n100%\n"

    def test_json_file(self):
        self.assertEqual(self.text(self.LOG, "--strict"), self.TEXT)
        found = self.inspect(self.LOG)
        self.assertEqual((found["container"], found["duration"]), ("Docker json-file", 70))
        self.assertEqual(found["guesses"][0]["option"], "--wrapper")

    def test_a_session_that_shows_one_is_none(self):
        session = b"\x1b[?2004h$ cat json.log\r\n" + self.LOG.replace(b"\n", b"\r\n") + b"$ "
        self.assertEqual(self.text(session, "--strict"), f"$ cat json.log\n{self.LOG.decode()}$\n")

    def test_but_a_first_line_or_a_stray_escape_alone_does_not_make_a_session(self):
        self.assertEqual(self.text(b"cut\n" + self.LOG), "cut\n" + self.TEXT)
        self.assertEqual(self.text(self.LOG + b"\x1b[mend\n"), self.TEXT + "end\n")

    def test_its_times(self):
        self.assertEqual(self.text(self.LOG, "--at", "1s"), "one <é>\n")
        stamps = [line[:9] for line in self.text(self.LOG, "--timestamps", "add").splitlines()]
        self.assertEqual(stamps, ["[0:00:00]", "[0:00:02]", "[0:00:02]", "[0:01:10]"])

    def test_times_that_run_back_a_little_are_no_damage(self):
        log = json_file((moment(2), "stdout", "a\n"), (moment(1), "stderr", "b\n"))
        self.assertEqual(self.text(log, "--strict", "--timestamps", "add"), "[0:00:00] a\n[0:00:00] b\n")

    def test_however_it_was_saved(self):
        records = [json.loads(line) for line in self.LOG.splitlines()]
        for log in (
            self.LOG.replace(b"\n", b"\r\n"),
            self.LOG.decode().encode("utf-16"),
            json.dumps(records, indent=2, sort_keys=True).encode(),
            self.LOG.rstrip(),
        ):
            self.assertEqual(self.text(log, "--strict"), self.TEXT)

    def test_damage_keeps_what_can_be_read(self):
        cut = self.LOG + b'{"log":"last wor'
        self.assertEqual(self.text(cut), self.TEXT + "last wor\n")
        self.assert_one_line("damaged")
        self.assertEqual(self.text(b'stream":"stdout"}\n' + self.LOG), 'stream":"stdout"}\n' + self.TEXT)

    def test_other_json_stays_json_unless_it_is_named(self):
        log = b'{"log":"a\\n","stream":"stdout","time":"2026-01-02T03:04:05Z","pod":"web"}\n'
        self.assertEqual(self.text(log), log.decode())
        self.assertEqual(self.text(log, "--wrapper", "docker-json"), "a\n")
        self.assertEqual(self.text(self.LOG, "--wrapper", "none"), self.LOG.decode())

    def test_stream_frames(self):
        long = b"x" * 70000 + b"\n"
        log = frames((1, b"one\ntw"), (2, b"oops\n"), (1, b"o \xc3"), (1, b"\xa9\n"), (1, b"y" * 9 + b"\n"), (2, long))
        self.assertEqual(self.text(log, "--strict"), "one\ntwo é\noops\n" + "y" * 9 + "\n" + long.decode())
        self.assertEqual(self.inspect(log)["container"], "Docker stream")

    def test_frames_with_times(self):
        log = frames(*((1, f"{moment(at)} {text}".encode()) for at, text in ((1, "a"), (1, "b\n"), (4, "c\n"))))
        self.assertEqual(self.text(log), f"{moment(1)} ab\n{moment(4)} c\n")
        self.assertEqual(self.text(log, "--timestamps", "strip", "--at", "2s"), "ab\n")

    def test_damaged_frames(self):
        log = frames((1, b"one\n"), (1, b"two\n"))
        for damaged, text in ((log[:-2], "one\ntw\n"), (log + b"stray\n" + log, "one\ntwo\nstray\none\ntwo\n")):
            self.assertEqual(self.text(damaged), text)
            self.assert_one_line("damaged or cut short")


class PrefixedLines(Test):
    CRI = "".join(
        f"{moment(1)} {line}\n"
        for line in ("stdout P one, ", "stderr F oops", "stdout P two, ", "stdout F 3", "stdout F", "stdout F 5%\r99%")
    ).encode()
    GITLAB = "".join(
        f"{moment(1)} {line}\n"
        for line in ("00O section_start:1:a\r\x1b[0K", "00O+Build", "0aO wait... ", "0aE oops", "0aO+ok", "0aE+!")
    ).encode()

    def test_cri(self):
        lines = ["stdout P one, two, 3", "stderr F oops", "stdout F", "stdout F 99%"]
        self.assertEqual(self.text(self.CRI, "--strict"), "".join(f"{moment(1)} {line}\n" for line in lines))
        self.assertEqual(self.text(self.CRI, "--timestamps", "strip"), "one, two, 3\noops\n\n99%\n")
        self.assertEqual(self.inspect(self.CRI)["container"], "CRI lines")

    def test_gitlab(self):
        lines = ["00O Build", "0aO wait... ok", "0aE oops!"]
        self.assertEqual(self.text(self.GITLAB, "--strict"), "".join(f"{moment(1)} {line}\n" for line in lines))
        self.assertEqual(self.text(self.GITLAB, "--timestamps", "strip"), "Build\nwait... ok\noops!\n")
        self.assertEqual(self.inspect(self.GITLAB)["container"], "GitLab lines")

    def test_they_can_be_left_apart(self):
        for option in (("--wrapper", "none"), ("--timestamps", "text")):
            self.assertEqual(len(self.text(self.CRI, *option).splitlines()), 6)

    def test_a_partial_line_that_is_never_ended(self):
        log = f"{moment(1)} stdout P cut\n{moment(1)} stderr F next\n".encode()
        self.assertEqual(self.text(log, "--timestamps", "strip"), "cut\nnext\n")

    def test_many_long_pieces(self):
        log = f"{moment(1)} stdout P {'x' * 70000}\n" * 20 + f"{moment(1)} stdout F end\n"
        self.assertEqual(self.text(log.encode(), "--timestamps", "strip"), "x" * 1400000 + "end\n")


class SpeltEscapes(Test):
    SPELLINGS = ("#033", "^[", "\\033", "\\x1b", "\\x1B", "\\e", "\\u001b", "\\\\u001b")

    def test_each_spelling(self):
        for escape in self.SPELLINGS:
            with self.subTest(escape):
                log = "@[1mbold@[m @]8;;http://a@\\link@]8;;@\\ end\n".replace("@", escape) * 4
                self.assertEqual(self.text(log.encode(), "--strict", "--unescape"), "bold link end\n" * 4)
                self.assertEqual(self.text(log.encode()), log)
                self.assert_one_line("--unescape")

    def test_other_controls_in_the_same_notation(self):
        for log in ("#033]0;title#007 5%#015ok!\n", "^[]0;title^G 5%^Mok!^M\n", "\\e]0;title\\aok!\n"):
            self.assertEqual(self.text(log.encode(), "--strict", "--unescape"), "ok!\n")

    def test_what_only_looks_like_one_stays(self):
        log = "C:\\etc\\apps ^[a-z] #0330ff ^M #015\n"
        self.assertEqual(self.text(log.encode(), "--unescape"), log)

    def test_source_code_gets_no_warning(self):
        lines = ('  puts("\\033[1mhi\\033[0m");', "echo -e '\\e[31mno\\e[0m'", "RED = \\033[31m", "Use `\\e[1m`.")
        for line in lines:
            self.text(f"{line}\n".encode() * 20, "--strict")

    def test_a_log_with_quotes_does(self):
        for line in ('{"msg":"\\u001b[32mok\\u001b[0m"}', "12:00:01 it's \\x1b[32mok\\x1b[0m"):
            self.text(f"{line}\n".encode() * 20)
            self.assert_one_line("--unescape")

    def test_but_not_one_that_has_real_escapes_or_few(self):
        self.text(b"\x1b[1m" + b"#033[1m\n" * 20, "--strict")
        self.text(b"send \\e[1m for bold\n", "--strict")
