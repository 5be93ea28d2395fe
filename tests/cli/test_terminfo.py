"""Terminals that terminfo describes. Their strings come from tput, and their screens from ncurses."""

import json
import os
import subprocess

import terminfo_trial
from harness import BUILD, Test, tool

RELATIVES = "h19 adm31 tvi925 tvi950 wy50 wy60 hz1500 kaypro hp2621 ibm3101 viewpoint dg200".split()


def sent(terminal, *parts):
    """Bytes stay as they are, and a string is a capability with its arguments."""
    return b"".join(part if isinstance(part, bytes) else tool("tput", "-T", terminal, *part.split()) for part in parts)


class Entries(Test):
    def screen(self, terminal, *parts):
        return self.text(sent(terminal, *parts), "-t", terminal, "-c", "screen", "--at", "end", "--strict")

    def test_a_fixed_sample_agrees_with_ncurses(self):
        tried, failed = terminfo_trial.failures(terminfo_trial.entries()[::20] + RELATIVES)
        self.assertGreater(len(tried), 70)
        self.assertLessEqual(len(failed), 0.03 * len(tried), failed)

    def test_line_drawing(self):
        self.assertEqual(self.screen("wy50", "smacs", b"2:3", "rmacs", b"2"), "┌─┐2\n")

    def test_a_cookie_takes_a_cell_and_gives_the_field_its_attribute(self):
        parts = (b"a", "smso", b"b", "rmso", b"c", "cup 0 2", b"x")
        self.assertEqual(self.screen("tvi925", *parts), "a x c\n")
        self.assertRegex(self.text(sent("tvi925", *parts), "-t", "tvi925", "-f", "html"), r'b0">x</span>')

    def test_colours_in_either_order(self):
        for terminal, red in (("linux", "setaf 1"), ("qnx", "setf 4")):
            self.assertIn('"f1">red', self.text(sent(terminal, red, b"red"), "-t", terminal, "-f", "html"))

    def test_the_status_line_is_apart(self):
        parts = (b"ab", "tsl 0", b"busy", "fsl", b"c")
        self.assertEqual(self.screen("h19", *parts), "abc\n")
        self.run_tool("-t", "h19", "-o", "a.pdf", data=sent("h19", *parts))
        self.assertEqual(tool("pdftotext", self.here / "a.pdf", "-").split(), [b"abc", b"busy"])

    def test_the_printer(self):
        data = sent("wy60", b"seen\r\n", "mc5", b"slip\r\n", "mc4", "mc0")
        self.assertEqual(self.text(data, "-t", "wy60", "--at", "request").split(), ["slip", "seen"])
        self.assertEqual(self.text(data, "-t", "wy60"), "seen\n")
        self.assert_one_line("--at request")

    def test_our_own_models_come_first(self):
        for name in ("vt52", "terminfo:vt52"):
            self.assertEqual(self.inspect(b"a", "-t", name)["terminal"], name)

    def test_an_unknown_name(self):
        self.run_tool("-t", "wyse5O", status=2)
        self.assert_one_line("wyse50")
        self.run_tool("-t", "wy50", status=2, env=os.environ | {"TERMINFO_DIRS": str(self.here), "HOME": "/"})
        self.assert_one_line("ncurses-term")


class Recognition(Test):
    def test_the_relatives_need_no_option(self):
        for terminal in RELATIVES:
            with self.subTest(terminal):
                drawer = [BUILD / "tests/tools/random_screens", "3"]
                drawn = subprocess.run(drawer, env={"TERM": terminal}, stdin=subprocess.DEVNULL, capture_output=True)
                ours = self.run_tool("--strict", "-c", "screen", "--at", "end", data=drawn.stdout)
                self.assertEqual(terminfo_trial.lines_of(ours), terminfo_trial.lines_of(drawn.stderr))

    def test_a_clear_alone_is_enough(self):
        self.assertEqual(self.text(sent("wy50", "clear", b"HELLO\n"), "--strict"), "HELLO\n")

    def test_a_recordings_term(self):
        for term, terminal in (("adm31", "adm31"), ("wy30", "wy30"), ("adm3a", "adm3a"), ("linux", "xterm")):
            header = {"version": 2, "width": 100, "height": 30, "env": {"TERM": term}}
            cast = f'{json.dumps(header)}\n[0, "o", "a"]\n'.encode()
            self.assertEqual(self.inspect(cast)["terminal"], terminal)
