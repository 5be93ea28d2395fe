"""Lists the conditions of the guesses that no test needs. Usage: survivors.py FOLDER [WORD in a file's path]"""

import os
import resource
import shutil
import subprocess
import sys
import unittest
from collections import Counter
from collections.abc import Iterator
from multiprocessing import get_context
from pathlib import Path

from mutants import SWITCH, Mutant, rewrite

ROOT = Path(__file__).resolve().parents[2]
FOLDER = Path(sys.argv[1]).resolve()
GUESSES = ["engine/capture/reading/*.c", "engine/capture/reading/size/*.c", "engine/capture/reading/rehearsal/**/*.c",
           "engine/display/cells/prompts.c"]
# The quickest come first, as one failure settles a condition.
SUITES = ["test_cases", "test_captures", "test_wrappers", "test_terminfo.Recognition", "test_time", "test_line_ends",
          "test_guesses"]
LONGEST_RUN_SECONDS = 20


def build(word: str) -> list[Mutant]:
    shutil.rmtree(FOLDER, ignore_errors=True)
    for part in ("cli", "engine", "fonts", "library", "packaging", "printers", "tests"):
        shutil.copytree(ROOT / part, FOLDER / part)
    shutil.copy(ROOT / "Makefile", FOLDER)
    mutants: list[Mutant] = []
    for path in sorted(str(path.relative_to(ROOT)) for pattern in GUESSES for path in ROOT.glob(pattern)):
        if word in path:
            rewrite(FOLDER, path, mutants)
    (FOLDER / "engine/base/switch.c").write_text(SWITCH)
    tools = ["build/hardcopy", "build/hardcopy-inspect", "build/tests/tools/list_damage",
             "build/tests/tools/list_vectors", "build/tests/tools/random_screens"]
    subprocess.run(["make", "-s", f"-j{os.cpu_count()}", "BUILD=build", "CFLAGS=-O1", "WARNINGS=-w", *tools],
                   cwd=FOLDER, check=True)
    return mutants


def flatten(suite: unittest.TestSuite) -> Iterator[unittest.TestCase]:
    for test in suite:
        yield from flatten(test) if isinstance(test, unittest.TestSuite) else [test]


def passes(test: unittest.TestCase) -> bool:
    result = unittest.TestResult()
    test.run(result)
    return result.wasSuccessful()


def decided_in(test: unittest.TestCase) -> set[int]:
    record = FOLDER / "decided"
    record.write_text("")
    os.environ["DECIDED"] = str(record)
    if not passes(test):
        sys.exit(f"{test} fails as it is")
    del os.environ["DECIDED"]
    return set(map(int, record.read_text().split()))


def survives(number: int) -> bool:
    """A mutant may loop, so the time of this process, and of each that it starts, is limited."""
    os.environ["MUTANT"] = str(number)
    resource.setrlimit(resource.RLIMIT_CPU, (LONGEST_RUN_SECONDS, resource.RLIM_INFINITY))
    return all(passes(test) for test, decided in tests if number in decided)


mutants = build(sys.argv[2] if len(sys.argv) > 2 else "")
os.environ["BUILD"] = str(FOLDER / "build")
sys.path += [str(ROOT / "tests/support"), str(ROOT / "tests/cli")]
resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
cases = list(flatten(unittest.TestLoader().loadTestsFromNames(SUITES)))
for group in {type(test) for test in cases}:
    group.setUpClass()
tests = [(test, decided_in(test)) for test in cases]
with get_context("fork").Pool(maxtasksperchild=1) as pool:
    alive = [mutant for mutant, lives in zip(mutants, pool.map(survives, range(len(mutants)), 1)) if lives]
for mutant in alive:
    print(f"{mutant.path}:{mutant.line}: {mutant.kind} {mutant.text}")
for kind, count in sorted(Counter(mutant.kind for mutant in mutants).items()):
    print(f"{kind}: a test needs {count - sum(mutant.kind == kind for mutant in alive)} of {count}")
