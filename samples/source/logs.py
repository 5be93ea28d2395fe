"""Logs as today's programs write them."""

RESET = "\x1b[m"


def styled(codes: str, text: str) -> str:
    return f"\x1b[{codes}m{text}{RESET}"


def prompt(command: str) -> str:
    place = styled("44;30", " orbit ") + styled("34;42", "\ue0b0")
    branch = styled("42;30", " \ue0a0 main ") + styled("32", "\ue0b0")
    return f"{place}{branch} {command}"


def commit(graph: str, name: str, subject: str) -> str:
    return f"{graph} {styled('33', name)} {subject}"


def result(mark: str, name: str, time: str) -> str:
    return f"{styled('2', '│')} {mark} {name:<43}{styled('2', f'{time:>8} │')}"


def build() -> str:
    left, right = styled("31", "|"), styled("32", "|")
    link = "\x1b]8;;https://example.com/orbit/warnings\x1b\\-Wconversion\x1b]8;;\x1b\\"
    lines = [
        prompt("git log --graph --oneline"),
        commit("*  ", "4f1c9e2", styled("1;36", "(HEAD -> main)") + " Merge the Kepler solver"),
        left + styled("32", "\\"),
        commit(f"{left} *", "b07d3a8", "Converge near e = 1"),
        commit(f"* {right}", "91e6c45", "Take Δv in km/s, and ω in degrees"),
        right + styled("32", "/"),
        commit("*", "2a8f710", "Read two-line elements"),
        prompt("make test"),
        styled("1", "kepler.c:41:18: ")
        + styled("1;35", "warning: ")
        + f"conversion may change value [{styled('1;35', link)}]",
        "   41 |     float mean = " + styled("1;35", "rate * seconds") + ";",
        "      |                  " + styled("1;35", "~~~~~^~~~~~~~~"),
        styled("2", "╭─") + styled("1", " tests ") + styled("2", "─" * 48 + "╮"),
        result("✅", "a circle has one radius", "2 ms"),
        result("✅", "equal areas in equal times", "14 ms"),
        result("✅", "elements survive a round trip", "5 ms"),
        result("❌", "Halley returns in 2061", "131 ms"),
        styled("2", "╰" + "─" * 56 + "╯"),
        "",
        f"  expected {styled('32', '2061-07-28')}",
        f"       got 2061-{styled('4:3;58;5;203', '11-02')}",
        "",
        f"  coverage {styled('32', '█' * 34)}{styled('2', '░' * 6)} 85%",
        f"  {styled('1;32', '3 passed')}, {styled('1;31', '1 failed')} in 0.15 s 🪐",
        prompt(""),
    ]
    return "\r\n".join(lines) + "\r\n"
