"""Runs tests/cases/*.case. docs/development.md describes them."""

import re
import shlex

from harness import BUILD, ROOT, Test, lit_dots, stream, tool


def lines_of(notation):
    return stream(notation).decode() + "\n" if notation else ""


def dots_of(notation):
    """From items such as 3,4 and 0-9,5."""

    def span(text):
        ends = list(map(int, text.split("-")))
        return range(ends[0], ends[-1] + 1)

    return {(x, y) for item in notation.split() for x in span(item.split(",")[0]) for y in span(item.split(",")[1])}


class Cases(Test):
    def play(self, options, statements):
        self.options, self.pushed, self.has_printed = options, b"", False
        self.warnings = [value for word, value in statements if word == "warns"]
        checks = 0
        for word, value in statements:
            if word == "with":
                self.options = options + shlex.split(value)
            elif word == "push":
                self.pushed += stream(value)
            elif word != "warns":
                getattr(self, "check_" + word)(value)
                checks += 1
        self.assertGreater(checks, 0)
        for warning in [] if self.has_printed else self.warnings:
            self.assertIn(warning, str(self.inspect(self.pushed, *self.options)["warnings"]))

    def output(self, *arguments, more=b""):
        output = self.run_tool(*self.options, *arguments, data=self.pushed + more)
        self.has_printed = True
        said = [line for line in self.said.splitlines() if "nothing to print" not in line]
        for warning in self.warnings:
            self.assertIn(warning, self.said)
        self.assertEqual([line for line in said if not any(warning in line for warning in self.warnings)], [])
        return output

    def screen(self, more=b""):
        return self.output("-c", "screen", "--at", "end", more=more).decode()

    def check_screen(self, value):
        self.assertEqual(self.screen(), lines_of(value))

    def check_cursor(self, value):
        rows = self.screen(b"%").split("\n")
        self.assertEqual([f"{y},{row.index('%')}" for y, row in enumerate(rows) if "%" in row], [value])

    def check_text(self, value):
        self.assertEqual(self.output().decode(), lines_of(value))

    def check_lines(self, value):
        lines = self.output().decode().replace("\f", "").split("\n")
        self.assertEqual([line for line in lines if line.strip()], stream(value).decode().split("\n"))

    def check_raw(self, value):
        self.assertEqual(self.output("-f", "raw"), stream(value))

    def check_replies(self, value):
        self.output("--replies", "replies")
        self.assertEqual((self.here / "replies").read_bytes(), stream(value))

    def check_sheets(self, value):
        self.assertEqual(self.inspect(self.pushed, *self.options)["pages"], int(value))

    def check_terminal(self, value):
        self.assertEqual(self.inspect(self.pushed, *self.options)["terminal"], value)

    def check_detects(self, value):
        names, _, notation = value.partition(" ")
        found = self.inspect(self.pushed + stream(notation), *self.options)
        self.assertEqual(",".join(filter(None, (found["terminal"], found["alternative"]))), names, notation)

    def last_guess(self, topic):
        guesses = [guess for guess in self.inspect(self.pushed, *self.options)["guesses"] if guess["topic"] == topic]
        return guesses[-1] if guesses else {"value": "", "reason": ""}

    def check_guess(self, value):
        topic, _, guessed = value.partition(":")
        self.assertEqual(self.last_guess(topic)["value"], guessed.strip())

    def guessed_size(self):
        return self.last_guess("size")["value"].split("x")

    def check_reason(self, value):
        topic, _, reason = value.partition(": ")
        self.assertEqual(self.last_guess(topic)["reason"], reason)

    def check_columns(self, value):
        self.assertEqual(self.guessed_size()[0], value)

    def check_rows(self, value):
        self.assertEqual(self.guessed_size()[1], value)

    def findings(self, size):
        listed = tool(BUILD / "tests/tools/list_damage", *size.split("x"), data=self.pushed).decode()
        return [line.split() for line in listed.splitlines()]

    def check_damage(self, value):
        size, *kinds = value.split()
        self.assertEqual([kind for kind, _ in self.findings(size)[2:]] or ["none"], kinds)

    def check_keys(self, value):
        size, count = value.split()
        self.assertIn(["keys", count], self.findings(size))

    def check_seams(self, value):
        size, count = value.split()
        self.assertIn(["seams", count], self.findings(size))

    def dots(self):
        return lit_dots(self.output("-c", "graphic", "-f", "pbm", "--at", "end"))[1]

    def check_dots(self, value):
        self.assertEqual(self.dots(), dots_of(value))

    def check_lit(self, value):
        self.assertLessEqual(dots_of(value), self.dots())

    def check_dark(self, value):
        self.assertEqual(dots_of(value) & self.dots(), set())

    def check_vectors(self, value):
        self.output()
        ours = tool(BUILD / "tests/tools/list_vectors", *self.options, data=self.pushed).decode().splitlines()
        wanted = [item.split() for item in value.split(";") if item]
        self.assertEqual([line.split()[: len(wanted[0]) if wanted else 4] for line in ours], wanted)


def add_cases(path):
    variants = [[]]
    for block in re.split(r"^(?=case |options\b)", path.read_text(), flags=re.M):
        lines = [line.strip().partition(" ")[::2] for line in block.splitlines() if line.strip() and not line.startswith("#")]
        if lines and lines[0][0] == "options":
            variants = [shlex.split(variant) for variant in lines[0][1].split("|")]
        elif lines:
            for options in variants:
                name = f"test {path.stem}: {lines[0][1]} [{' '.join(options)}]"
                assert not hasattr(Cases, name), name
                setattr(Cases, name, lambda self, options=options, lines=lines: self.play(options, lines[1:]))


for case_file in sorted((ROOT / "tests/cases").glob("*.case")):
    add_cases(case_file)
