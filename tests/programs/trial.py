"""Records real programs under tmux, and compares hardcopy's text with the scrollback."""

import argparse
import difflib
import random
import re
import subprocess
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path

from catalogue import ENTER, FULL_SCREEN, GIT, PROGRAMS, Program, program, run
from crowded import CROWDED_PROGRAMS, below_output
from edits import EDITOR_WEIGHTS, random_edits
from habits import HABIT_WEIGHTS, random_habits
from recalls import random_recalls
from recorder import Plan, RecordingError, record
from shells import PROMPTS
from steps import Height, Prompt, Resize, Type
from workspace import prepared

RIGHT, FALSE_WARNING = "right", "right with a warning"
WARNED, SILENT = "wrong with a warning", "wrong in silence"
LEAST_RIGHT = 0.98
MIXES = 15
EDIT_SESSIONS = 50
SHELL_WEIGHTS = {"bash": 12, "zsh": 3, "fish": 2, "dash": 1, "ash": 1, "mksh": 1}
FOLDERS = ["homework", "src/demo", "projects/billing-service/backend"]
TERMS = ["tmux-256color", "screen-256color", "xterm-256color"]
ZSH_WRAP = b" \r\x1b[K"
# fish means to cover this, but pads it to the old width if its window has shrunk during a command.
STALE_FISH_MARK = "⏎"
SHORTEST_ROW = 40
LOG_NAME = re.compile(r".+\.(\d+x\d+)\.log")


def plan_of(name: str, alone: Program | None) -> Plan:
    # Seeded by its name, so that a new program does not change the others' sizes and prompts.
    chance = random.Random(name)
    columns = chance.choice([80, 100, 120, 132]) if chance.random() < 0.4 else chance.randint(60, 240)
    rows = 24 if columns == 80 else chance.randint(20, 60)
    shells = list(alone.shells if alone else SHELL_WEIGHTS)
    shell = chance.choices(shells, [SHELL_WEIGHTS[each] for each in shells])[0]
    prompt, term, folder = chance.choice(list(PROMPTS)), chance.choice(TERMS), chance.choice(FOLDERS)
    pastes = chance.random() < 0.25
    able = [each for each in PROGRAMS if shell in each.shells]
    programs = [alone] if alone else chance.sample(able, chance.randint(3, 6))
    return Plan(name, columns, rows, shell, prompt, term, folder, pastes, tuple(programs))


def plans_of(seed: int) -> list[Plan]:
    return [*(plan_of(f"s{seed}-{each.name}", each) for each in PROGRAMS),
            *(plan_of(f"s{seed}-mix{number:02}", None) for number in range(1, MIXES + 1))]


def session_names(seed: int, kind: str) -> list[str]:
    return [f"s{seed}-{kind}{number:02}" for number in range(1, EDIT_SESSIONS + 1)]


def edit_plan(name: str) -> Plan:
    chance = random.Random(name + " edits")
    editor = chance.choices(list(EDITOR_WEIGHTS), list(EDITOR_WEIGHTS.values()))[0]
    plan = plan_of(name, None)
    program = random_edits(chance, editor, plan.columns)
    return replace(plan, shell=program.shells[0], programs=(program,))


def edit_plans_of(seed: int) -> list[Plan]:
    return [edit_plan(name) for name in session_names(seed, "edits")]


def recall_plans_of(seed: int) -> list[Plan]:
    names = session_names(seed, "recalls")
    return [plan_of(name, random_recalls(random.Random(name + " recalls"))) for name in names]


def habit_plan(name: str) -> Plan:
    chance, plan = random.Random(name + " habits"), plan_of(name, None)
    shell = chance.choices(list(HABIT_WEIGHTS), list(HABIT_WEIGHTS.values()))[0]
    return replace(plan, shell=shell, programs=(random_habits(chance, shell, plan.columns),))


def habit_plans_of(seed: int) -> list[Plan]:
    return [habit_plan(name) for name in session_names(seed, "habits")]


def height_plan(name: str) -> Plan:
    """Between its programs the window gets another height, and the screen is filled."""
    chance, plan = random.Random(name + " heights"), plan_of(name, None)
    others = [each for each in [*FULL_SCREEN, *GIT] if each not in plan.programs]
    programs = [*plan.programs[:2], *chance.sample(others, 2)]
    chance.shuffle(programs)
    return replace(plan, programs=tuple(
        program(each.name, list(each.steps), Height(chance.randint(20, 60)), run("seq 70")) for each in programs))


def height_plans_of(seed: int) -> list[Plan]:
    return [height_plan(name) for name in session_names(seed, "heights")]


def width_plan(name: str) -> Plan:
    """The window gets another width while a command runs, so the shell draws no prompt again for it."""
    chance, plan = random.Random(name + " widths"), plan_of(name, None)
    programs = []
    for each in plan.programs[:3]:
        share = chance.randint(60, 240) / plan.columns
        if chance.random() < 0.5:
            each = random_edits(chance, plan.shell if plan.shell in EDITOR_WEIGHTS else "python", plan.columns)
        programs.append(program(each.name, list(each.steps), Type("sleep 1"), ENTER, Resize(share), Prompt()))
    return replace(plan, programs=tuple(programs))


def width_plans_of(seed: int) -> list[Plan]:
    return [width_plan(name) for name in session_names(seed, "widths")]


def crowded_plans_of(seed: int) -> list[Plan]:
    names = {f"s{seed}-crowded-{each.name}": each for each in CROWDED_PROGRAMS}
    return [plan_of(name, below_output(random.Random(name + " output"), each)) for name, each in names.items()]


def record_missing(plans: list[Plan], folder: Path, jobs: int) -> int:
    """Returns the number that could not be recorded."""
    missing = [plan for plan in plans if not (folder / f"{plan.stem}.log").exists()]
    if not missing:
        return 0
    print(f"Recording {len(missing)} of {len(plans)}.", flush=True)
    with prepared(folder / "npm") as workspace, ThreadPoolExecutor(jobs) as pool:
        def fails(plan: Plan) -> bool:
            try:
                record(plan, workspace, folder)
            except RecordingError as error:
                print(f"not recorded: {plan.stem} ({plan.about}): {error}", flush=True)
                return True
            return False

        return sum(pool.map(fails, missing))


def lines_of(text: bytes) -> list[str]:
    # A form feed is how hardcopy marks a cleared screen, and no part of the text.
    return [line.rstrip() for line in text.decode(errors="replace").replace("\f", "").split("\n") if line.strip()]


def replay(hardcopy: Path, log: Path, *options: str) -> tuple[list[str], list[str]]:
    """The text and the warnings. That full-screen programs were left out is true, and excuses nothing."""
    done = subprocess.run([hardcopy.absolute(), *options, log], capture_output=True, timeout=60)
    if done.returncode != 0:
        sys.exit(f"hardcopy ended with status {done.returncode} on {log}: {done.stderr.decode(errors='replace')}")
    warnings = [line.removeprefix(f"hardcopy: {log}: ") for line in lines_of(done.stderr)]
    return lines_of(done.stdout), [warning for warning in warnings if "alternate=keep" not in warning]


def rows_of(lines: list[str], columns: int) -> list[str]:
    """tmux forgets that a row wrapped when the next is erased, as zsh and less do. Rows do not depend on that."""
    rows = (line[start : start + columns].rstrip() for line in lines for start in range(0, len(line), columns))
    return [row for row in rows if row]


def joins_typed_rows(ours: list[str], theirs: list[str]) -> bool:
    """zsh erases each row that it wraps into, so tmux cuts a long command into its rows. We keep it whole."""
    rows = iter(theirs)
    for line in ours:
        row = next(rows, "")
        while row != line:
            if len(row) < SHORTEST_ROW or not line.startswith(row):
                return False
            line, row = line[len(row) :].lstrip(), next(rows, "").lstrip()
    return next(rows, None) is None


def judge(hardcopy: Path, log: Path, by_rows: bool, shows_diff: bool) -> tuple[str, bool]:
    """Prints what is amiss. Returns the verdict, and whether the true size fails to mend it."""
    size = log.stem.rpartition(".")[2]
    columns = int(size.partition("x")[0])
    theirs = lines_of(log.with_suffix(".txt").read_bytes())

    def agrees(lines: list[str], by_rows: bool) -> bool:
        if by_rows:
            return rows_of(lines, columns) == rows_of(theirs, columns)
        if lines == [line for line in theirs if line != STALE_FISH_MARK]:
            return True
        return lines == theirs or (ZSH_WRAP in log.read_bytes() and joins_typed_rows(lines, theirs))

    ours, warnings = replay(hardcopy, log)
    is_right = agrees(ours, by_rows)
    if is_right and not warnings:
        return RIGHT, False
    verdict = FALSE_WARNING if is_right else WARNED if warnings else SILENT
    about = log.with_suffix(".about")
    notes = [log.stem + (f" ({about.read_text().strip()})" if about.exists() else "")]
    stays_wrong = False
    if not is_right:
        stays_wrong = not agrees(replay(hardcopy, log, "--set", f"size={size}")[0], by_rows)
        notes.append("wrong at its true size too" if stays_wrong else "right at its true size")
        if agrees(ours, by_rows=True):
            notes.append("only the joining of full rows differs")
    print(f"{verdict}: " + "; ".join(notes + warnings[:1]))
    if shows_diff and not is_right:
        for line in list(difflib.unified_diff(theirs, ours, "tmux", "hardcopy", n=0, lineterm=""))[:14]:
            print("    " + line)
    return verdict, stays_wrong


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("hardcopy", type=Path)
    parser.add_argument("folder", type=Path, help="where recordings are kept, and reused")
    parser.add_argument("--seeds", type=int, default=1, metavar="N")
    parser.add_argument("--first-seed", type=int, default=1, metavar="N")
    parser.add_argument("--only", default="", metavar="WORD", help="only recordings with WORD in their names")
    for option, planner, meaning in (("--edits", edit_plans_of, "record sessions of random edits instead"),
                                     ("--recalls", recall_plans_of, "or sessions that recall earlier sessions' lines"),
                                     ("--habits", habit_plans_of, "or sessions with people's settings and keys"),
                                     ("--heights", height_plans_of, "or sessions whose window changes its height"),
                                     ("--widths", width_plans_of, "or its width, while a command runs"),
                                     ("--crowded", crowded_plans_of, "or more programs, each below other output")):
        parser.add_argument(option, dest="planner", action="store_const", const=planner, help=meaning)
    parser.set_defaults(planner=plans_of)
    parser.add_argument("--jobs", type=int, default=6, metavar="N", help="how many to record at once")
    parser.add_argument("--by-rows", action="store_true", help="fold both texts at the true width to compare them")
    parser.add_argument("--diff", action="store_true", help="show how each wrong text begins to differ")
    parser.add_argument("--judge-only", action="store_true", help="judge every NAME.COLSxROWS.log in the folder")
    return parser.parse_args()


def main() -> int:
    arguments = parse_arguments()
    folder: Path = arguments.folder
    errors = 0
    if arguments.judge_only:
        logs = [log for log in sorted(folder.glob("*.log"))
                if LOG_NAME.fullmatch(log.name) and arguments.only in log.stem]
    else:
        seeds = range(arguments.first_seed, arguments.first_seed + arguments.seeds)
        plans = [plan for seed in seeds for plan in arguments.planner(seed) if arguments.only in plan.stem]
        errors = record_missing(plans, folder, arguments.jobs)
        logs = [log for plan in plans if (log := folder / f"{plan.stem}.log").exists()]
    if not logs:
        sys.exit("There are no recordings to judge.")

    results = [judge(arguments.hardcopy, log, arguments.by_rows, arguments.diff) for log in logs]
    counts = Counter(verdict for verdict, _ in results)
    share = (counts[RIGHT] + counts[FALSE_WARNING]) / len(logs)
    print(f"{len(logs)} recordings: "
          + ", ".join(f"{counts[verdict]} {verdict}" for verdict in (RIGHT, FALSE_WARNING, WARNED, SILENT)) + ".")
    print(f"{share:.1%} have the right text. {sum(wrong for _, wrong in results)} are wrong at their true size too. "
          f"{errors} could not be recorded.")
    return int(share < LEAST_RIGHT or counts[SILENT] > 0 or errors > 0)


if __name__ == "__main__":
    sys.exit(main())
