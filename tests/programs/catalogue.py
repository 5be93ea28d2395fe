"""The programs, and the keys typed at them. workspace.py makes the files that they name."""

from dataclasses import dataclass

from shells import SHELLS
from steps import Expect, Pause, Press, Prompt, Resize, Step, Type
from workspace import WORDS

ENTER = Press("Enter")
LONG = " ".join(WORDS)
LONGER = f"{LONG} and back {' '.join(reversed(WORDS))}"


@dataclass(frozen=True)
class Program:
    name: str
    steps: tuple[Step, ...]
    shells: tuple[str, ...]


def program(name: str, *parts: Step | list[Step], shells: tuple[str, ...] = tuple(SHELLS)) -> Program:
    return Program(name, tuple(step for part in parts for step in (part if isinstance(part, list) else [part])), shells)


def enter(line: str, answer: str) -> list[Step]:
    return [Type(line), ENTER, Expect(answer)]


def run(command: str, status: int = 0) -> list[Step]:
    return [Type(command), ENTER, Prompt(status)]


def leave(keys: str, status: int = 0) -> list[Step]:
    return [Press(keys), Prompt(status)]


def line_editing(shell: str) -> list[Program]:
    # In fish, the first Enter only picks the match.
    accept = [ENTER] if shell == "fish" else []
    loop = ["for word in one two three", f"echo $word {LONG}", "end"] if shell == "fish" else [
        "for word in one two three; do", f"echo $word {LONG}", "done"]
    scripts: dict[str, list[Step]] = {
        "recall": [*run(f"echo {LONGER}"), *run("echo short"), Press("Up", 2), Press("C-a"), Press("Right", 5),
                   Type("inserted words "), Press("C-e"), Press("BSpace", 12), *leave("Enter"),
                   Press("Up"), Press("Left", 70), Press("C-w", 3), Press("C-k"), *leave("Enter"),
                   Press("Up", 3), Press("Down", 3), *run("echo done")],
        "search": [*run(f"echo {LONG}"), *run("echo one more"), *run("echo and another"), Press("C-r"),
                   Type("kilo"), *accept, *leave("Enter"), Press("C-r"), Type("one m"), *accept, Press("C-e"),
                   *run(" time")],
        "complete": [Type("ls data/a"), Press("Tab", 2), Press("Tab"), Press("C-u"), Type("wc -c no"), Press("Tab"),
                     Type(" src/a_"), Press("Tab"), *leave("Enter")],
        "multiline": [Type(loop[0]), ENTER, Type(loop[1]), ENTER, *run(loop[2]), Press("Up"), Press("Left", 20),
                      Type("X"), *leave("Enter")],
        "resize": [*run(f"echo {LONG}"), Resize(0.7), Press("Up"), Press("C-a"), Press("Right", 5),
                   *run("narrow "), Resize(1.2), Press("Up"), Press("C-a"), Press("Right", 5), *run("wide ")],
    }
    chosen = scripts if shell in ("bash", "zsh", "fish") else ["recall"]
    return [program(f"{shell}-{name}", scripts[name], shells=(shell,)) for name in chosen]


def edited(line: str, insertion: str, answer: str) -> list[Step]:
    """Enters a long line at an interpreter, then recalls it and changes its middle."""
    return [*enter(line, answer), Press("Up"), Press("Left", 60), *enter(insertion, answer)]


INTERPRETERS = [
    program("cat", Type("cat >typed.txt"), ENTER, Type("a line with a mistkae"), Press("BSpace", 3), Type("ake"),
            ENTER, Type(LONG), Press("C-w", 2), Type("end"), ENTER, Type("all of this goes"), Press("C-u"),
            Type("naïve café"), ENTER, leave("C-d"), run("cat typed.txt")),
    program("python", enter("python3", ">>> "), edited(f"print('{LONG}')", "more ", ">>> "),
            enter("for n in range(70):", "... "), enter("    print(n, n ** 40)", "... "), ENTER, Expect(">>> "),
            enter("1 / 0", "ZeroDivisionError"), leave("C-d")),
    program("python-help", enter("python3 -q", ">>> "), enter("help(str)", "Help on class"), Press("Space"),
            Press("q"), Expect(">>> "), leave("C-d")),
    program("ipython", enter("ipython3", "In [1]"), edited(f"print('{LONG}')", "more ", "In ["),
            Type("def double(n):"), ENTER, Type("return 2 * n"), ENTER, ENTER, enter("double(21)", "42"),
            run("exit")),
    program("node", enter("node", "> "), edited(f"'{LONG}'.length", "more ", "> "),
            enter("Array.from({length: 90}, (_, n) => n * n)", "7921"), run(".exit")),
    program("sqlite", enter("sqlite3", "sqlite> "), enter(".mode box", "sqlite> "),
            edited(f"select 1 as id, '{LONG}' as words;", "more ", "sqlite> "),
            enter("select value, value * value from generate_series(1, 65);", "4225"), run(".quit")),
    program("gdb", run("gcc -g -o demo src/main.c src/alpha.c"), enter("gdb -q demo", "(gdb) "),
            enter("list alpha", "(gdb) "), enter("break main", "(gdb) "),
            edited(f'echo {LONG}\\n', "more ", "(gdb) "), enter("disassemble alpha", "(gdb) "), run("quit")),
    program("bc", enter("bc -l", "warranty"), enter("scale = 300; 4 * a(1)", "3.14159"),
            edited(" + ".join(str(n) for n in range(1000, 1030)), "+ 7", "\n"), run("quit")),
]

FULL_SCREEN = [
    program("less", enter("less notes.txt", "1. "), Press("Space"), enter("/zulu", "zulu"), Press("n b G"),
            leave("q")),
    program("less-X", enter("less -X notes.txt", "1. "), Press("Space"), Press("j", 5), leave("q")),
    program("less-X-back", enter("less -X notes.txt", "1. "), Press("Space"), Press("k", 4), Press("j", 8),
            leave("q")),
    program("more", enter("more notes.txt", "--More--"), Press("Space"), Press("Enter", 3), leave("q")),
    program("man", enter("man git-log", "SYNOPSIS"), Press("Space", 2), leave("q")),
    program("vim", enter("vim -u DEFAULTS src/alpha.c", "unused"), Type(f"o/* {LONG} */"), Press("Escape"),
            Pause(0.3), run(":wq"), run("cat src/alpha.c")),
    program("nano", enter("nano todo.txt", "Exit"), Type(LONG), Press("C-o"), Expect("File Name"), ENTER,
            Expect("Wrote"), leave("C-x"), run("cat todo.txt")),
    # These two show only themselves, to keep what else runs on the machine out of the recordings.
    program("htop", enter("sh -c 'exec htop -d 3 -p $$'", "Help"), Pause(1), leave("q")),
    program("top", run("sh -c 'exec top -d 0.3 -n 4 -p $$'")),
    program("watch", enter("watch -n 0.3 date +%N", "Every"), Pause(1), leave("C-c")),
    program("dialog", enter("dialog --menu Pick 12 40 4 a first b second c third", "Cancel"), Press("Down"),
            leave("Enter")),
    program("whiptail", enter("whiptail --inputbox Name 10 50", "Cancel"), run("demo")),
    program("fzf", enter("fzf --height 40% <notes.txt", "150/150"), Type("kilo lima"), Press("Up"), leave("Enter")),
]

GIT = [
    program("git-clone", run("git clone --progress --no-local . ../copy")),
    program("git-log", enter("git log", "Author"), Press("Space"), enter("/tango", "tango"), Press("n"), leave("q")),
    program("git-graph", run("git --no-pager log --graph --oneline --stat -25")),
    program("git-diff", run("git --no-pager diff --color HEAD~3"), run("git status")),
    program("git-add", enter("git add -p", "Stage this"), enter("y", "Stage this"), enter("n", "Stage this"),
            run("q")),
]

COMMANDS = [
    program("pv", run("pv -i 0.2 -L 900k big.bin >/dev/null")),
    program("pv-c", run("pv -i 0.2 -cN raw -L 900k big.bin | gzip -1 | pv -i 0.2 -cN packed >/dev/null")),
    program("rsync", run("rsync -a --progress --bwlimit=800 big.bin data src ../backup")),
    program("rsync-total", run("rsync -a --info=progress2 --bwlimit=800 big.bin data ../mirror")),
    program("curl", run("curl -o download.bin $URL/download.bin")),
    program("curl-bar", run("curl --progress-bar -o download.bin $URL/download.bin")),
    program("wget", run("wget $URL/a-release-archive-with-a-long-name-1.2.3.tar.gz")),
    program("dd", run("pv -q -L 600k big.bin | dd of=/dev/null status=progress")),
    program("apt", run("apt install -y ./debs/*.deb")),
    program("cmake", run("cmake -B made -DCMAKE_C_FLAGS=-Wall"), run("make -C made")),
    program("ninja", run("ninja -j 2")),
    program("meson", run("meson setup built"), run("ninja -j 1 -C built")),
    program("gcc", run("gcc -Wall -c broken.c", 1)),
    program("ls", run("ls --color data"), run("ls --color -l . src")),
    program("grep", run("grep --color -n tango notes.txt")),
    program("tree", run("tree -C data src test")),
    program("pytest", run("pytest-3 checks", 1)),
    program("pytest-v", run("pytest-3 -v checks", 1)),
    program("mocha", run("mocha", 1)),
    program("jest", run("jest -i --verbose", 1)),
    program("vitest", run("vitest run --globals --no-cache --no-file-parallelism", 1)),
    program("npm", run("npm install ./vendor/alpha ./vendor/bravo"), run("npm ls")),
]

LIBRARIES = [
    *(program(name, run(f"python3 show.py {name}")) for name in (
        "tqdm", "tqdm-nested", "tqdm-positions", "tqdm-write", "rich-progress", "rich-status", "rich-live",
        "progressbar", "halo", "click")),
    program("prompt-toolkit", enter("python3 show.py prompt-toolkit", "Words:"), Type("no"), Press("Tab"),
            enter(f" {LONG}", "Words:"), Type("second"), Press("BSpace", 3), run("ret")),
    *(program(name, run(f"node show.mjs {name}")) for name in (
        "ora", "listr2", "ink", "log-update", "log-update-wrapped", "cli-progress")),
    program("clack", enter("node show.mjs clack", "Project name"), enter("my first project", "Template"),
            Press("Down", 2), ENTER, Expect("Install"), leave("Enter")),
    program("inquirer", enter("node show.mjs inquirer", "Description"), enter(LONG, "Region"), Press("Down", 9),
            ENTER, Expect("Features"), Press("Space Down Down Space"), leave("Enter")),
]

PROGRAMS = [*(each for shell in ("bash", "zsh", "fish", "ash", "mksh") for each in line_editing(shell)),
            *INTERPRETERS, *FULL_SCREEN, *GIT, *COMMANDS, *LIBRARIES]
