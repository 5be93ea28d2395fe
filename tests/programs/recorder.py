"""Types at a shell under tmux, and keeps the pane's bytes and its scrollback."""

import os
import re
import shlex
import shutil
import subprocess
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import shells
from catalogue import Program
from steps import Expect, Height, Paste, Pause, Press, Prompt, Resize, Step, Type, Write
from workspace import Workspace, write

TIMEOUT = 90
POLL = 0.04
KEY_DELAY = "0.012"
# tmux limits the length of one command line.
KEYS_AT_ONCE = 40
CONTROLS = re.compile(r"\033\[[0-?]*[ -/]*[@-~]|\033[()].|[\016\017]")
LINE_DRAWING = str.maketrans("`afgjklmnqtuvwx~", "◆▒°±┘┐┌└┼─├┤┴┬│·")


class RecordingError(Exception):
    pass


@dataclass(frozen=True)
class Plan:
    name: str
    columns: int
    rows: int
    shell: str
    prompt: str
    term: str
    folder: str
    pastes: bool
    programs: tuple[Program, ...]

    @property
    def stem(self) -> str:
        return f"{self.name}.{self.columns}x{self.rows}"

    @property
    def about(self) -> str:
        return f"{self.shell}, {self.prompt} prompt, {self.term}: " + " ".join(each.name for each in self.programs)


def is_busy(pid: int) -> bool:
    """Whether a shell or its job waits for the processor, and so may have more to say though it is quiet."""
    def status(process: object) -> list[str]:
        return Path(f"/proc/{process}/stat").read_text().rpartition(")")[2].split()

    try:
        shell = status(pid)
        return shell[0] in "RD" or status(shell[5])[0] in "RD"
    except OSError:
        return False


class Pane:
    def __init__(self, plan: Plan, workspace: Workspace, root: Path) -> None:
        self.plan = plan
        self.root = root
        self.home = root / "home"
        self.log = root / "log"
        self.statuses = root / "statuses"
        self.environment = workspace.furnish(self.home, plan.folder)
        self.pid = 0
        self.bytes_before_key = 0
        self.prompts_before_key = 0

    def tmux(self, *arguments: str) -> str:
        command = ["tmux", "-u", "-S", str(self.root / "socket"), "-f", str(self.root / "tmux.conf"), *arguments]
        try:
            done = subprocess.run(command, env=self.environment, stdin=subprocess.DEVNULL, capture_output=True,
                                  timeout=TIMEOUT)
        except subprocess.TimeoutExpired as error:
            raise RecordingError(f"tmux {arguments[0]} timed out") from error
        if done.returncode != 0:
            raise RecordingError(f"tmux {arguments[0]}: {done.stderr.decode(errors='replace').strip()}")
        return done.stdout.decode(errors="replace")

    def open(self) -> None:
        plan = self.plan
        self.log.touch()
        self.statuses.touch()
        (self.root / "tmux.conf").write_text(
            f"set -g status off\nset -g history-limit 100000\nset -g default-terminal {plan.term}\n")
        shell = shells.set_up(plan.shell, plan.prompt, self.home, self.statuses)
        # tmux reads nothing from the pane between the commands of one list, so the log misses nothing.
        self.pid = int(self.tmux("new-session", "-d", "-P", "-F", "#{pane_pid}", "-x", str(plan.columns),
                                 "-y", str(plan.rows), "-c", str(self.home / plan.folder), *shell, ";",
                                 "pipe-pane", f"cat >>{shlex.quote(str(self.log))}"))
        self.wait_for_prompt()

    def close(self) -> None:
        if self.pid:
            self.tmux("kill-server")

    def wait(self, what: str, condition: Callable[[], bool]) -> None:
        deadline = time.monotonic() + TIMEOUT
        while not condition():
            if time.monotonic() > deadline:
                raise RecordingError(f"timed out waiting for {what}, at {self.last_lines()}")
            time.sleep(POLL)

    def last_lines(self) -> list[str]:
        return [line.rstrip() for line in self.tmux("capture-pane", "-p", "-J").split("\n") if line.strip()][-4:]

    def settle(self) -> None:
        """Lets an answer finish. A program that animates is never quiet, so this gives up soon."""
        deadline = time.monotonic() + 3
        size, quiet = -1, 0
        while quiet < 2 and time.monotonic() < deadline:
            time.sleep(POLL)
            before, size = size, self.log.stat().st_size
            quiet = quiet + 1 if size == before and not is_busy(self.pid) else 0

    def prompts(self) -> list[str]:
        return self.statuses.read_text().split()

    def shows_prompt(self) -> bool:
        """A prompt that fills its row leaves the cursor at the margin, and ends in a space that is not captured."""
        column, width = map(int, self.tmux("display-message", "-p", "#{cursor_x} #{pane_width}").split())
        return column > 0 or any(len(line) == width - 1 for line in self.last_lines()[-1:])

    def wait_for_prompt(self) -> int:
        self.wait("the prompt", lambda: len(self.prompts()) > self.prompts_before_key)
        self.settle()
        self.wait("the prompt's text", self.shows_prompt)
        return int(self.prompts()[-1])

    def printed(self) -> str:
        return CONTROLS.sub("", self.log.read_bytes()[self.bytes_before_key :].decode(errors="replace"))

    def send(self, keys: list[list[str]]) -> None:
        self.bytes_before_key = self.log.stat().st_size
        self.prompts_before_key = len(self.prompts())
        for start in range(0, len(keys), KEYS_AT_ONCE):
            self.tmux(*[word for key in keys[start : start + KEYS_AT_ONCE]
                        for word in ("send-keys", *key, ";", "run-shell", "-d", KEY_DELAY, ";")])

    def resize(self, *side: str) -> None:
        self.tmux("resize-window", *side)
        # tmux may hold the signal back for a quarter of a second.
        time.sleep(0.4)

    def perform(self, step: Step) -> None:
        match step:
            case Write(name, text):
                write(self.home / self.plan.folder / name, text)
            case Type(text):
                self.settle()
                pieces = [text] if self.plan.pastes else list(text)
                self.send([["-l", "--", re.sub(";$", r"\\;", piece)] for piece in pieces])
            case Paste(text):
                self.settle()
                self.tmux("set-buffer", "--", text, ";", "paste-buffer", "-p")
            case Press(keys, times):
                self.settle()
                self.send([[key] for key in keys.split() * times])
            case Expect(text):
                self.wait(repr(text), lambda: text in self.printed())
            case Prompt(expected):
                if (status := self.wait_for_prompt()) != expected and expected is not None:
                    raise RecordingError(f"status {status} instead of {expected}, at {self.last_lines()}")
            case Pause(seconds):
                time.sleep(seconds)
            case Resize(share):
                self.resize("-x", str(round(self.plan.columns * share)))
            case Height(rows):
                self.resize("-y", str(rows))

    def scrollback(self) -> str:
        # tmux gives line drawing as the letters that were sent, and only -e says which letters those are.
        text = self.tmux("capture-pane", "-p", "-e", "-J", "-S", "-")
        return CONTROLS.sub("", re.sub("\016[^\017]*", lambda run: CONTROLS.sub("", run[0]).translate(LINE_DRAWING),
                                       text))

    def save(self, folder: Path) -> None:
        if self.tmux("display-message", "-p", "#{alternate_on}").strip() != "0":
            raise RecordingError("it ended on the alternate screen")
        self.settle()
        stem = self.plan.stem
        (folder / f"{stem}.txt").write_text(self.scrollback(), encoding="utf-8")
        (folder / f"{stem}.about").write_text(self.plan.about + "\n")
        # The log comes last and whole, because it is what says that a recording exists.
        shutil.copyfile(self.log, folder / f"{stem}.part")
        os.replace(folder / f"{stem}.part", folder / f"{stem}.log")


def record(plan: Plan, workspace: Workspace, folder: Path) -> None:
    with tempfile.TemporaryDirectory(dir=workspace.root, ignore_cleanup_errors=True) as root:
        pane = Pane(plan, workspace, Path(root))
        try:
            pane.open()
            for program in plan.programs:
                try:
                    for step in program.steps:
                        pane.perform(step)
                except RecordingError as error:
                    raise RecordingError(f"{program.name}: {error}") from error
            pane.save(folder)
        finally:
            pane.close()
