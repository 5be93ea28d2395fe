"""Sessions that walk through the history of earlier ones. The log shows neither those lines' past nor the width."""

import random

from catalogue import Program, leave, run
from steps import Press, Step, Type, Write
from workspace import WORDS

HEADS = ["deploy run --rm -v", "deploy status", "deploy start", "cluster get pods -n", "cluster logs", "bundle test",
         "fetch -s https://example.org/api/"]
# Without a PATH no line can start a program, whatever the edits make of it.
SET_UP = "PATH=/nonexistent; command_not_found_handle() { echo done; }; history -c; history -r earlier\n"
HISTORY_SIZE = 30


def new_command(chance: random.Random) -> list[str]:
    return [*chance.choice(HEADS).split(), *chance.choices(WORDS, k=chance.choice([1, 2, 4, 8, 14, 20, 26, 34, 50]))]


def varied(chance: random.Random, words: list[str]) -> list[str]:
    """The command as it is tried again: with a word changed or lengthened, or with more or fewer."""
    at = chance.randrange(1, len(words))
    more = chance.choices(WORDS, k=chance.randint(1, 9))
    return chance.choice([
        [*words[:at], more[0], *words[at + 1 :]],
        [*words[:at], words[at] + chance.choice(["2", "-dev", ".txt"]), *words[at + 1 :]],
        [*words[:at], "--" + more[0], *words[at:]],
        [*words, *more],
        words[: at + 1],
    ])


def history_of(chance: random.Random) -> str:
    share_of_new = chance.choice([0.3, 1])
    commands = [new_command(chance)]
    while len(commands) < HISTORY_SIZE:
        commands.append(new_command(chance) if chance.random() < share_of_new else varied(chance, commands[-1]))
    return "".join(" ".join(words) + "\n" for words in commands)


def recall(chance: random.Random) -> list[Step]:
    back = chance.randint(1, 9)
    find: list[Step] = chance.choice([
        [Press("Up", back)],
        [Press("Up", back), Press("Down", chance.randint(1, back))],
        [Press("C-r"), Type(chance.choice(["depl", "clus", "kilo"])), Press("C-r", chance.randint(1, 3)), Press("C-e")],
    ])
    change: list[Step] = chance.choice([
        [], [], [Press("BSpace", chance.randint(1, 12)), Type("new")], [Press("C-w", chance.randint(1, 3))],
    ])
    return [*find, *change, *leave("Enter")]


def random_recalls(chance: random.Random) -> Program:
    steps: list[Step] = [Write("earlier", history_of(chance)), Write("set-up", SET_UP), *run(". ./set-up")]
    for _ in range(chance.randint(1, 3)):
        steps += recall(chance)
    return Program("bash-recalls", tuple(steps), ("bash",))
