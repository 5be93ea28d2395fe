"""What must hold of the guesses for any log."""

import re
import tempfile
from concurrent.futures import ProcessPoolExecutor

from harness import ROOT, Test, stream
from sessions import edited_session

STRETCH_SIZE = 1024 * 1024
LOOKAHEAD_SIZE = 64 * 1024
FILLER = b"an ordinary line of text\r\n"


def case_logs():
    """The name, bytes and size of each case that must be read with no options and no warning."""
    text = (ROOT / "tests/cases/guesses.case").read_text()
    for block in re.split(r"^case ", text, flags=re.M)[1:]:
        name = block.partition("\n")[0]
        size = re.match(r"(\d+)x(\d+):", name)
        if size and not re.search(r"^  (with|warns) ", block, re.M):
            log = b"".join(map(stream, re.findall(r"^  push (.*)", block, re.M)))
            yield name, log, int(size[1]), int(size[2])


def shell_log(shell, columns):
    with tempfile.TemporaryDirectory() as home:
        return f"{shell} at {columns}", edited_session(shell, home, columns, 0), columns, 24


def with_header(log, columns, rows):
    return b'Script started on 2026-01-01 00:00:00+00:00 [COLUMNS="%d" LINES="%d"]\n' % (columns, rows) + log


def filler(size):
    """Whole lines, of exactly that size."""
    count, rest = divmod(size, len(FILLER))
    return b" " * rest + FILLER * count


class Properties(Test):
    @classmethod
    def setUpClass(cls):
        with ProcessPoolExecutor(3) as pool:
            cls.logs = [*case_logs(), *pool.map(shell_log, ("bash", "zsh", "fish"), (97, 60, 132))]

    def lines(self, log, *options):
        text = self.text(log, *options).replace(FILLER.decode().strip(), "")
        return [line for line in text.splitlines() if line.strip()]

    def assert_no_worse(self, changed, log, columns, rows):
        """The text must stay as it was, or become that of the true size."""
        lines = self.lines(changed)
        said = self.said
        if lines != self.lines(log):
            self.assertEqual(lines, self.lines(log, "--set", f"size={columns}x{rows}"))
        elif "--set size" not in self.said:
            self.assertNotIn("--set size", said)

    def test_the_end_of_a_stretch_may_fall_anywhere(self):
        after = filler(LOOKAHEAD_SIZE * 2)
        for name, log, columns, rows in self.logs:
            # A stretch ends with a line. An address from home would count the filler's rows.
            ends = [match.end() for match in re.finditer(b"\n", log)]
            if re.search(rb"\x1b\[[\d;]*H", re.split(rb"\x1b\[\?1049h|(?:\x1b\[H)?\x1b\[2J", log)[0]):
                continue
            for cut in sorted({0, *ends[:: len(ends) // 4 + 1], *ends[-1:]}):
                with self.subTest(name, cut=cut):
                    moved = filler(STRETCH_SIZE - cut) + log + after
                    self.assert_no_worse(moved, filler(1000) + log + filler(len(after)), columns, rows)

    def test_a_long_stay_in_a_pager_does_not_use_up_the_search_for_a_width(self):
        pager = b"$ less\r\n\x1b[?1049h" + b"\x1b[H\x1b[7ma line\x1b[m\x1b[K\r\n" * 30000 + b"\x1b[?1049l"
        # bash at 51 inserts in the first row. Only the keys that it takes tell that from wider screens.
        log = stream(r"$ : hotel delta charlie echo lima alfa delta india romeo zulu papa alfa romeo1\e[A\r<\e[C*30>")
        log += stream(r"delta ima alfa delt\r\n\r\e[6@india \e[A<\e[C*30>\r\n\r\r\n")
        edited = "$ : hotel delta charlie echo ldelta ima alfa delta india romeo zulu papa alfa romeo1"
        self.assertEqual(self.lines(pager + log), ["$ less", edited])

    def test_nor_does_a_frame_that_is_redrawn_for_long(self):
        def frame(text, up):
            return b"head\x1b[K\r\n" + text + b"\x1b[K\r\nfoot\x1b[K\r\x1b[%dA" % up

        # The line takes two rows up to a length of 100, and then three. So the width is 50.
        log = b"$ run\r\n" + frame(b"short", 2) * 20000
        log += b"".join(frame(b"a" * size, 3 if size <= 100 else 4) for size in (51, 99, 101, 101))
        self.assertEqual(self.lines(log), ["$ run", "head", "a" * 101, "foot"])

    def test_nor_do_plain_lines(self):
        line = b"$ echo " + b" ".join(b"word%d" % number for number in range(60))
        log = filler(STRETCH_SIZE - 20000)
        for columns in range(300, 360, 6):
            log += b"\x1b[?2004h$ \r\x1b[K\r" + line[:columns] + b" \r" + line[columns:] + b"\r\n\x1b[?2004l\r"
        self.assertEqual(self.lines(log), [line.decode()] * 10)

    def test_nor_does_slight_damage_that_no_width_removes(self):
        # CUF goes past the end of the text, as readline's would not at any width.
        odd = b"$ a\x1b[3C" + b"b" * 400 + b"\r\n"
        log = odd * 60 + b"$ echo " + b"a" * 53 + b" \r" + b"c" * 20 + b"\r\n"
        self.assertEqual(self.lines(log)[-1], "$ echo " + "a" * 53 + "c" * 20)

    def test_a_scroll_region_outlasts_a_new_guess_of_the_size(self):
        # As apt does, the program keeps a status line in row 30. The wider line comes in the second stretch.
        start = b"\x1b[1;29r\x1b[29;1H" + filler(STRETCH_SIZE + 2 * LOOKAHEAD_SIZE)
        lines = [f"step {number}" for number in range(40)]
        steps = b"".join(line.encode() + b"\r\n\x1b7\x1b[30;1Hbusy with it\x1b8" for line in lines)
        log = start + b"a" * 100 + b"\x1b[50D\r\n" + steps
        self.assertEqual(self.lines(b"\x1b[30;1Hbusy" + log), ["a" * 100, *lines, "busy with it"])

    def test_the_true_size_in_a_header_does_no_harm(self):
        for name, log, columns, rows in self.logs:
            with self.subTest(name):
                self.assert_no_worse(with_header(log, columns, rows), log, columns, rows)


class Promises(Test):
    def test_damage_that_no_width_removes_gets_a_warning(self):
        # No width puts the cursor's line four rows above the end of 60 characters.
        log = b"one\r\ntwo\r\nsix\r\nten\r\n$ echo " + b"a" * 53 + b"\x1b[4A\x1b[2Dxy\r\n"
        self.text(log)
        self.assert_one_line("--set size")
        self.text(log, "--set", "size=80x24")
        self.assertEqual(self.said, "")

    def test_a_given_height_is_kept_under_a_shorter_scroll_region(self):
        log = b"\x1b[30Hlow\x1b7\x1b[0;23r\x1b8"
        self.assertEqual(self.text(log, "--set", "size=80x40", "-c", "screen", "--at", "end"), "\n" * 29 + "low\n")

    def test_no_guess_changes_the_screen_of_a_given_terminal(self):
        for log, screen in (
            # The shell is back from a killed program.
            (b"$ vi\r\n\x1b[?1049h\x1b[Hdraft\r\n$ ls\r\nfile\r\n$ ", "draft\n$ ls\nfile\n$"),
            # The shell pads to another width.
            (b"%" + b" " * 59 + b"\r \r$ " + b"a" * 70 + b"\r\n", "%\n$ " + "a" * 38 + "\n" + "a" * 32),
            # CR goes back over a line that could have been folded.
            (b"a" * 50 + b"\r\x1b[Kdone\r\n", "a" * 40 + "\ndone"),
            # A redraw and an address ask for more rows.
            (b"old\r\n" * 9 + b"\x1b[9Anew\x1b[30;1Hend", "new\n" + "old\n" * 4 + "end"),
            # A history is printed again.
            (b"a\r\nb\r\nc\r\n\x1b[2J\x1b[3J\x1b[Ha\r\nb\r\nd\r\n", "a\nb\nd"),
            # The rows are wiped one by one.
            (b"\x1b[Ha\r\nb\r\nc\x1b[1;1H\x1b[K\x1b[2;1H\x1b[K\x1b[3;1H\x1b[Kd", "\n\nd"),
            # It is tmux's.
            (b"\x1b[?1049h\x1b[6;1H[0] 0:sh*     up\x1b[H$ a", "$ a\n\n\n\n\n[0] 0:sh*     up"),
        ):
            with self.subTest(log):
                self.assertEqual(self.text(log, "-t", "xterm", "--set", "size=40x6", "--at", "end"), screen + "\n")
