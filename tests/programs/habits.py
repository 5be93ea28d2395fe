"""Sessions in shells that are set up as people's dotfiles do it, with keys that go beyond plain editing."""

import random

from catalogue import ENTER, Program, run
from edits import Typist
from steps import Paste, Pause, Press, Prompt, Step, Type, Write

HABIT_WEIGHTS = {"bash": 5, "zsh": 4, "fish": 2}
VI_MODE = {"bash": "set -o vi", "zsh": "bindkey -v; KEYTIMEOUT=1", "fish": "fish_vi_key_bindings"}
SETTINGS = {
    "bash": [
        *(f"bind 'set {variable}'" for variable in (
            "enable-bracketed-paste off", "show-all-if-ambiguous on", "colored-stats on", "show-mode-in-prompt on",
            "mark-modified-lines on", "colored-completion-prefix on", "print-completions-horizontally on")),
        "bind TAB:menu-complete",
        "shopt -s lithist",
        r"PS1='\n'$PS1",
        r"PS1='\[\e7\e[${COLUMNS}C\e[7D\t\e8\]'$PS1",
        r"PS1='\[\e7\e[$((COLUMNS - 8))G\t\e8\]'$PS1",
        r"""PROMPT_COMMAND+='; printf "⏎%$((COLUMNS - 1))s\\r"'""",
        r"""PROMPT_COMMAND+='; printf "%${COLUMNS}s\\r" "[$?]"'""",
    ],
    "zsh": [
        "PROMPT_EOL_MARK=", "PROMPT_EOL_MARK='⏎'", "unsetopt prompt_sp", "unsetopt prompt_sp prompt_cr",
        "unset zle_bracketed_paste", "RPROMPT='[%*]'", "RPROMPT=%~; setopt transient_rprompt",
        "RPROMPT=%?; ZLE_RPROMPT_INDENT=0", "PS1=$'\\n'$PS1", "setopt menu_complete", "unsetopt always_last_prompt",
        "autoload -U compinit; compinit -D -u; zstyle ':completion:*' menu select",
        "zle-keymap-select() zle reset-prompt; zle -N zle-keymap-select",
        "zle-line-finish() { local PS1='%% '; zle reset-prompt }; zle -N zle-line-finish",
        "TMOUT=1; TRAPALRM() zle reset-prompt",
    ],
    "fish": [
        "function fish_right_prompt; date +%T; end", "set fish_autosuggestion_enabled 0",
        "abbr -a --position anywhere kilo kilogram", "function fish_mode_prompt; end",
    ],
}
# Nothing else can be run, whatever the keys make of a line.
FEW_COMMANDS = "mkdir few; ln -s /usr/bin/date /usr/bin/basename few; export PATH=$PWD/few; true"


def emacs_keys(typist: Typist) -> list[Step]:
    chance, some = typist.chance, typist.chance.randint(1, 12)
    choices: list[list[Step]] = [
        [Press("M-b", some)], [Press("C-a"), Press("M-f", some)], [Press("C-e")], [Press("Left", some * 6)],
        [Press("M-b", some), Press("M-d", 2)], [Press("M-b", some), Press("M-u", 2)], [Press("C-w", 2)],
        [Press("C-t")], [Press("C-u C-y")], [Press("M-b", some), Press("C-k C-y C-y")], [Press("C-_")],
        [Press("M-.")], [Press("Up", 2)], [Press("Up Down")],
        [Type(" data/a"), Press("Tab", chance.randint(1, 3)), Type(" ")],
        [Type(typist.words(some * 2) + " ")], [Paste(typist.words(some * 12) + " ")],
        [Paste(f"{typist.words(some * 9)}\necho {typist.words(40)}")],
    ]
    return chance.choice(choices)


def vi_keys(typist: Typist) -> list[Step]:
    some = typist.chance.randint(1, 9)
    commands = typist.chance.choice([f"0{some}wdw", f"{some}bcw", f"{some}bD", f"{some}b~~~", "k", f"{some}bxxu", "0w"])
    return [Press("Escape"), Pause(0.6), Type(commands), Type("" if commands.endswith("cw") else "a"),
            Type(typist.words(some) + " ")]


def random_habits(chance: random.Random, shell: str, columns: int) -> Program:
    is_vi = chance.random() < 0.2
    settings = [*([VI_MODE[shell]] if is_vi else []), *chance.sample(SETTINGS[shell], chance.randint(1, 3))]
    typist = Typist(chance, "echo ", columns)
    steps: list[Step] = [Write("set-up", "\n".join([*settings, FEW_COMMANDS]) + "\n"), *run("source ./set-up")]
    for _ in range(chance.randint(1, 4)):
        steps.append(Type("echo " + typist.words(round(columns * chance.uniform(0.2, 2.2)))))
        for _ in range(chance.randint(0, 3)):
            steps += vi_keys(typist) if is_vi else emacs_keys(typist)
        steps += [ENTER, Prompt(None)]
    return Program(f"{shell}-habits", tuple(steps), (shell,))
