"""Sessions of random edits to long lines. Nothing in them shows the width but the edits themselves."""

import random

from catalogue import ENTER, Program, enter, leave
from steps import Expect, Press, Prompt, Resize, Step, Type
from workspace import WORDS

SHELL_HEAD = "echo "
# The command, its prompt, and how it begins a comment. gnuplot edits with libedit, and node by itself.
INTERPRETERS = {
    "python": ("python3 -q", ">>> ", "# "),
    "node": ("node", "> ", "// "),
    "sqlite": ("sqlite3", "sqlite> ", "-- "),
    "gnuplot": ("gnuplot", "gnuplot> ", "# "),
}
EDITOR_WEIGHTS = {"bash": 8, "zsh": 3, "fish": 2, "ash": 1, "mksh": 1, **dict.fromkeys(INTERPRETERS, 1)}


class Typist:
    """Keeps track of the line, so that no edit touches its head and every line is harmless to enter."""

    def __init__(self, chance: random.Random, head: str, columns: int) -> None:
        self.chance = chance
        self.head = head
        self.columns = columns
        self.history: list[str] = []
        self.line = ""
        self.cursor = 0

    def words(self, least: int) -> str:
        text = self.chance.choice(WORDS)
        while len(text) < least:
            text += " " + self.chance.choice(WORDS)
        return text

    def insert(self, text: str) -> list[Step]:
        self.line = self.line[: self.cursor] + text + self.line[self.cursor :]
        self.cursor += len(text)
        return [Type(text)]

    def move(self) -> list[Step]:
        start, self.cursor = self.cursor, self.chance.randint(len(self.head) + 1, len(self.line))
        if self.cursor < abs(start - self.cursor):
            return [Press("C-a"), Press("Right", self.cursor)]
        return [Press("Left" if self.cursor < start else "Right", abs(start - self.cursor))]

    def change(self) -> list[Step]:
        kind = self.chance.choice(["insert", "insert", "rub out", "kill"])
        if kind == "insert":
            return self.insert(self.words(self.chance.randint(1, 20)) + " ")
        if kind == "kill":
            self.line = self.line[: self.cursor]
            return [Press("C-k")]
        count = min(self.chance.randint(1, 20), self.cursor - len(self.head) - 1)
        self.line = self.line[: self.cursor - count] + self.line[self.cursor :]
        self.cursor -= count
        return [Press("BSpace", count)]

    def command(self) -> list[Step]:
        """Types a line or recalls one, and edits it."""
        self.line, self.cursor = "", 0
        if self.history and self.chance.random() < 0.5:
            back = self.chance.randint(1, len(self.history))
            self.line = self.history[-back]
            self.cursor = len(self.line)
            steps: list[Step] = [Press("Up", back)]
        else:
            steps = self.insert(self.head + self.words(round(self.columns * self.chance.uniform(0.2, 2.5))))
        for _ in range(self.chance.randint(0, 2)):
            steps += self.move() + self.change()
        # Editors differ in whether they keep a repeated line, so none is entered.
        if self.line.rstrip() in map(str.rstrip, self.history):
            steps += self.insert(str(len(self.history)))
        self.history.append(self.line)
        return steps


def random_edits(chance: random.Random, editor: str, columns: int) -> Program:
    command, prompt, head = INTERPRETERS.get(editor, ("", "", SHELL_HEAD))
    typist = Typist(chance, head, columns)
    steps: list[Step] = []
    for number in range(chance.randint(1, 4)):
        if number > 0 and chance.random() < 0.15:
            steps.append(Resize(chance.uniform(0.7, 1.3)))
        steps += [*typist.command(), ENTER, Expect(prompt) if command else Prompt()]
    if command:
        steps = [*enter(command, prompt), *steps, *leave("C-d")]
    return Program(f"{editor}-edits", tuple(steps), ("bash",) if command else (editor,))
