"""What a person does at a terminal, as data."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Type:
    text: str


@dataclass(frozen=True)
class Paste:
    """Between the marks of bracketed paste, if the program has asked for those."""

    text: str


@dataclass(frozen=True)
class Press:
    """Keys by their names in tmux, with spaces between them."""

    keys: str
    times: int = 1


@dataclass(frozen=True)
class Expect:
    """Waits for this text among what has been printed since the last key."""

    text: str


@dataclass(frozen=True)
class Prompt:
    """Waits for the shell. The status shows whether the program did what was meant; None takes any."""

    status: int | None = 0


@dataclass(frozen=True)
class Pause:
    seconds: float


@dataclass(frozen=True)
class Resize:
    """Makes the window this share of its first width."""

    share: float


@dataclass(frozen=True)
class Height:
    """Gives the window this many rows."""

    rows: int


@dataclass(frozen=True)
class Write:
    """Puts a file in the shell's folder, which leaves no mark in the log."""

    name: str
    text: str


Step = Write | Type | Paste | Press | Expect | Prompt | Pause | Resize | Height
