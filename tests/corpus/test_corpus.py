"""Public captures, in the directory that CORPUS names. docs/development.md says where they are from."""

import json
import os
import re
import subprocess
from collections import Counter
from pathlib import Path

from harness import HARDCOPY, Picture, Test, tool
from tek_peer import our_vectors, peer_vectors

CORPUS = Path(os.environ["CORPUS"]).resolve()
CORPUS = CORPUS / "corpus" if (CORPUS / "corpus").is_dir() else CORPUS
ATARI_COLOURS = [(238, 238, 238), (238, 0, 0), (0, 238, 0), (0, 0, 0)]


def lines_of(text):
    return [line.rstrip() for line in text.replace("\f", "").split("\n") if line.strip()]


def nearest(colour):
    return min(range(4), key=lambda i: sum((a - b) ** 2 for a, b in zip(colour, ATARI_COLOURS[i])))


def cell_colours(picture, column, row):
    width, height = picture.width // 80, picture.height // 25
    counts = Counter(picture.at(column * width + x, row * height + y) for x in range(width) for y in range(height))
    return {nearest(colour) for colour in counts}


class Corpus(Test):
    def captures(self, *folders):
        paths = [path for folder in folders for path in sorted((CORPUS / folder).iterdir()) if path.suffix != ".png"]
        self.assertTrue(paths)
        return paths

    def test_detection(self):
        for folder, terminal in (("tek", "tek4014"), ("kermit", "tek4014"), ("atari", "atari"), ("recordings", "xterm")):
            for path in self.captures(folder):
                found = self.inspect(path.read_bytes())
                self.assertEqual((found["terminal"], found["alternative"]), (terminal, None), path)

    def test_vectors_equal_tek2plots(self):
        for path in self.captures("tek", "kermit"):
            with self.subTest(path.name):
                self.assertEqual(our_vectors(path.read_bytes()), peer_vectors(path.read_bytes()))

    def test_every_file_converts(self):
        self.run_tool("-o", "all.pdf", *self.captures("tek", "kermit", "atari", "recordings"))
        tool("qpdf", "--check", self.here / "all.pdf")
        self.assertIn(b"Pluto occultation", tool("pdftotext", self.here / "all.pdf", "-"))

    def test_colour_plots_convert(self):
        for folder in ("tek4100", "sixel", "regis"):
            for path in (CORPUS / folder).rglob("*"):
                if path.is_file() and path.suffix != ".png" and "LICENSE" not in path.name:
                    self.run_tool("-o", "a.pdf", path)
                    tool("qpdf", "--check", self.here / "a.pdf")

    def assert_like_screen_copy(self, ours, path, rows):
        theirs = Picture.of_png(path.read_bytes())
        self.assertEqual((ours.width, ours.height), (800, 480))
        spots = [(x, y) for y in range(0, rows, 3) for x in range(0, 800, 3)]
        # A VT340 keeps four bits of each primary.
        wrong = [at for at in spots if max(abs(a - b) for a, b in zip(ours.at(*at), theirs.at(*at))) > 24]
        self.assertLess(len(wrong), len(spots) / 100, path.name)

    def test_pictures_match_a_vt340s_screen(self):
        for name in ("color_selection", "multisize", "steiner", "textcursor"):
            ours = self.picture((CORPUS / f"sixel/{name}.six").read_bytes())
            self.assert_like_screen_copy(ours, CORPUS / f"sixel/{name}.png", 480)
        flag = b"\x1bP0pP[0,20]W(M20)" + (CORPUS / "regis/interco/interco.regis").read_bytes() + b"\x1b\\"
        self.assert_like_screen_copy(self.picture(flag, "--width", 800, "--margin", 0), CORPUS / "regis/interco/interco.png", 390)

    def test_recordings(self):
        texts = {"full": "żółć\n", "minimal": "hello\n", "nulls": "hello\n", "hello": "Hello,“World”!\nHow's it going?\n", "short": "Hello,“Wor\n"}
        for path in self.captures("recordings"):
            self.assertEqual(self.text(path.read_bytes()), texts[path.stem.split("-")[0]])
            self.assertEqual(self.said != "", path.stem == "short")

    def test_atari_art_has_the_reference_colours_in_every_cell(self):
        for path in self.captures("atari"):
            ours = self.picture(path.read_bytes(), "--at", "end", "--width", 640, "--margin", 0)
            theirs = Picture.of_png(path.with_suffix(".png").read_bytes())
            wrong = [(x, y) for y in range(25) for x in range(80) if cell_colours(ours, x, y) != cell_colours(theirs, x, y)]
            self.assertEqual(wrong, [], path.name)

    def test_real_programs_read_as_tmux_has_them(self):
        for path in self.captures("programs"):
            if path.suffix == ".log":
                with self.subTest(path.name):
                    ours = self.text(path.read_bytes())
                    self.assertEqual(lines_of(ours), lines_of(path.with_suffix(".txt").read_text()))
                    self.assertNotIn("size", self.said)

    def relative_logs(self):
        """Those that never go to a fixed row of the main screen, so that they read the same anywhere on it."""
        for path in self.captures("programs"):
            main_screen = re.sub(rb"(?s)\x1b\[\?1049h.*?\x1b\[\?1049l", b"", path.read_bytes())
            if path.suffix == ".log" and not re.search(rb"\x1b\[[\d;]*[Hr]", main_screen):
                yield path

    def test_a_program_that_is_run_twice_gives_its_text_twice(self):
        for path in self.relative_logs():
            with self.subTest(path.name):
                once = path.read_bytes() + b"\x1b[?2004l\r\n"
                self.assertEqual(lines_of(self.text(once * 2)), lines_of(path.with_suffix(".txt").read_text()) * 2)

    def test_the_tail_of_a_log_of_redraws_reads_as_at_its_true_size(self):
        for path in self.relative_logs():
            lines = path.read_bytes().splitlines(keepends=True)
            for first in range(2, min(len(lines), 30), 3) if re.match("ink|jest|listr2|rich", path.name) else []:
                with self.subTest(path.name, first=first):
                    tail = b"".join(lines[first:])
                    self.assertEqual(self.text(tail), self.text(tail, "--set", "size=" + path.suffixes[0][1:]))

    def test_printers_jobs_are_detected_and_convert(self):
        for folder in ("asa", "escp", "hpgl", "pcl"):
            for path in self.captures("printers/" + folder):
                if path.suffix not in (".pdf", ".eps"):
                    with self.subTest(path.name):
                        self.assertEqual(self.inspect(path.read_bytes())["terminal"].rstrip("924"), folder)
                        self.run_tool("-o", "a.pdf", path)
                        tool("qpdf", "--check", self.here / "a.pdf")

    def test_labelled_cases(self):
        for name in ("guesses", "logs", "wrappers", "printers"):
            path = CORPUS.parent / f"cases/{name}.json"
            for case in json.loads(path.read_text())["cases"] if path.exists() else []:
                with self.subTest(case["name"]):
                    self.check_case(case)

    def check_case(self, case):
        done = subprocess.run([HARDCOPY, *case.get("options", "").split()], input=case["input"].encode("latin1"), capture_output=True)
        text, said = done.stdout.decode(), done.stderr.decode()
        self.assertEqual(done.returncode, case.get("status", 0))
        self.assertEqual(lines_of(text), case.get("lines", lines_of(text)))
        self.assertEqual([part for part in case.get("has", []) if part not in text], [])
        self.assertEqual([part for part in case.get("lacks", []) if part in text], [])
        self.assertTrue(case["warns"] in said if "warns" in case else said == "" or done.returncode, said)

    def test_vt52_microcode(self):
        cases = CORPUS.parent / "cases/vt52-microcode.json"
        if not cases.exists():
            self.skipTest("there is no cases/vt52-microcode.json beside the corpus")
        for case in json.loads(cases.read_text()):
            self.assertEqual(self.text(case["stream"].encode(), "-t", "vt52", "-c", "screen", "--at", "end").rstrip("\n"), case["screen"])
