"""Programs that start below other output, so that the cursor's row depends on the window's size."""

import json
import random

from catalogue import LONG, PROGRAMS, Program, edited, enter, leave, program, run
from steps import Press, Step, Type, Write
from workspace import phrase


def interpreter(name: str, command: str, prompt: str, line: str, end: list[Step]) -> Program:
    return program(name, enter(command, prompt), edited(line, "more ", prompt), end)


def pnpm_workspace() -> list[Step]:
    script = "for part in 1 2 3 4 5; do echo $part; sleep 0.1; done"
    return [Write("pnpm-workspace.yaml", "packages: [apps/*]\n"),
            *(Write(f"apps/{name}/package.json", json.dumps({"name": name, "scripts": {"build": script}}))
              for name in ("client", "server"))]


# Each has a way of redrawing that none in the catalogue has.
FURTHER_PROGRAMS = [
    interpreter("erl", "erl", "> ", f'"{LONG}".', run("halt().")),
    interpreter("irb", "irb", "> ", f"puts '{LONG}'", leave("C-d")),
    interpreter("rlwrap", """rlwrap sh -c 'while printf "* "; read line; do echo ok; done'""", "* ", f"({LONG})",
                leave("C-d")),
    program("smenu", enter("smenu -n 8 notes.txt", "2."), Press("Down", 10), leave("Enter")),
    program("fzy", enter("fzy <notes.txt", "2. "), Type("kilo"), Press("Down"), leave("Enter")),
    program("enlighten", run("python3 show.py enlighten")),
    program("pnpm", pnpm_workspace(), run("pnpm -r build")),
]
CROWDED_PROGRAMS = [*PROGRAMS, *FURTHER_PROGRAMS]


def below_output(chance: random.Random, later: Program) -> Program:
    lines = [phrase(chance, 2, 5, 9, 30, 60) + "\n" for _ in range(chance.choice([8, 15, 20, 30, 80]))]
    return program(later.name, Write("earlier.txt", "".join(lines)), run("cat earlier.txt"), list(later.steps),
                   run("echo done"), shells=later.shells)
