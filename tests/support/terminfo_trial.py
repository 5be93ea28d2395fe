"""Random screens from ncurses, on entries of terminfo. As a program, it tries them all."""

import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

from harness import BUILD, HARDCOPY, tool


def entries():
    return sorted({line.split()[0] for line in tool("toe", "-a").decode("latin-1").splitlines() if "\t" in line})


def is_eligible(name):
    entry = subprocess.run(["infocmp", "-1", name], capture_output=True).stdout
    return all(re.search(rb"\t" + capability, entry) for capability in (b"cup=", b"clear=", b"cols#", b"lines#"))


def lines_of(text):
    return "\n".join(line.rstrip() for line in text.decode().split("\n")).rstrip()


def agrees(name, seeds=(1, 2)):
    for seed in seeds:
        drawer = [BUILD / "tests/tools/random_screens", str(seed)]
        drawn = subprocess.run(drawer, env={"TERM": name}, stdin=subprocess.DEVNULL, capture_output=True)
        command = [HARDCOPY, "-t", f"terminfo:{name}", "-c", "screen", "--at", "end"]
        ours = subprocess.run(command, input=drawn.stdout, capture_output=True)
        if drawn.returncode != 0 or lines_of(ours.stdout) != lines_of(drawn.stderr):
            return False
    return True


def failures(names):
    """The names that are eligible, and those of them that fail."""
    with ThreadPoolExecutor(4) as pool:
        names = [name for name, eligible in zip(names, pool.map(is_eligible, names)) if eligible]
        return names, [name for name, good in zip(names, pool.map(agrees, names)) if not good]


if __name__ == "__main__":
    tried, failed = failures(entries())
    print(f"{len(tried) - len(failed)} of {len(tried)} agree. These do not:", *failed)
    sys.exit(len(failed) > 0.03 * len(tried))
