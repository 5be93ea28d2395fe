"""Runs the case files and the tests of the command line. Usage: run.py [--corpus | WORD]"""

import sys
import unittest
from pathlib import Path

here = Path(__file__).resolve().parent
sys.path.insert(0, str(here / "support"))
word = sys.argv[1] if len(sys.argv) > 1 else ""
loader = unittest.TestLoader()


def flatten(suite):
    for test in suite:
        yield from flatten(test) if isinstance(test, unittest.TestSuite) else [test]


found = flatten(loader.discover(str(here / ("corpus" if word == "--corpus" else "cli"))))
result = unittest.TextTestRunner().run(unittest.TestSuite(test for test in found if word == "--corpus" or word in test.id()))
failed = len({getattr(test, "test_case", test).id() for test, _ in result.failures + result.errors})
print(f"{result.testsRun - failed - len(result.skipped)} passed, {failed} failed, {len(result.skipped)} skipped")
sys.exit(failed > 0 or result.testsRun == 0)
