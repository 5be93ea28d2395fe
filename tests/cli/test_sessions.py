"""Real shells and multiplexers, long logs, and live ones."""

import os
import re
import select
import signal
import subprocess
import unittest
from concurrent.futures import ProcessPoolExecutor

from harness import HARDCOPY, Test, lacks
from sessions import SHELLS, Session, edited_session

WIDTHS = (60, 80, 97, 120, 132, 160, 200, 250)
SEEDS = int(os.environ.get("SESSIONS", 1))


class Shells(Test):
    def test_long_output_hides_no_sign_of_the_width(self):
        output = b"".join(b"\x1b[32mok\x1b[m step %d of a long build\r\n" % i for i in range(300))
        session = edited_session("bash", self.here, 60, 1)
        log = output + session + output
        self.assertEqual(self.text(log), self.text(log, "--set", "size=60x24"))

    def test_a_redraw_goes_back_over_plain_lines(self):
        lines = [f"task {i}\tis waiting " + "." * (150 if i == 290 else 20) for i in range(300)]
        done = [line.replace("waiting", "running") for line in lines[-15:]]
        log = "\r\n".join([*lines, "\x1b[15A" + done[0], *done[1:], ""])
        self.assertEqual(self.text(log.encode()).splitlines(), [line.expandtabs() for line in lines[:-15] + done])

    def test_edited_lines_read_as_at_the_true_size(self):
        plans = [
            (shell, self.here / f"{shell}{columns}-{seed}", columns, seed)
            for shell in SHELLS
            for columns in WIDTHS
            for seed in range(SEEDS)
        ]
        for plan in plans:
            plan[1].mkdir()
        with ProcessPoolExecutor(6) as pool:
            logs = list(pool.map(edited_session, *zip(*plans)))
        wrong = 0
        for (shell, _, columns, seed), log in zip(plans, logs):
            true = self.text(log, "--set", f"size={columns}x24")
            self.assertGreater(true.count("echo "), 5)
            if self.text(log) != true:
                wrong += 1
                self.assertIn("--set size", self.said, (shell, columns, seed))
        if SEEDS > 1:
            print(f"\n{len(plans) - wrong} of {len(plans)} sessions read as at the true size")
        self.assertLessEqual(wrong, len(plans) * 0.05)


class Multiplexers(Test):
    def work(self, command, prefix, more=lambda session: None):
        self.put("file", b"".join(b"edited %d\n" % i for i in range(99)))
        self.put("rc", b"altscreen on\nhardstatus alwayslastline '%w STATUS'\n")
        self.put("conf", b"set -g status-right STATUS\nset -g default-command sh\n")
        with Session(command, self.here, 100, 20, SCREENDIR=str(self.here)) as session:
            session.wait_for("STATUS")
            session.run("PS1='in$ '; echo ready$?", "ready0")
            session.run("for i in $(seq 1 60); do echo mark$i.; sleep 0.01; done", "mark60.")
            session.run("vim -u NONE -N -n file", "edited 9")
            session.run(":q", "mark60.")
            session.type(prefix + "c", pause=0.3)
            session.run("echo mark$((60 + 1)).", "mark61.")
            since = len(session.log)
            session.type(prefix + "p")
            session.wait_for("mark60.", since)
            session.run("seq -f mark%g. 62 300", "mark300.")
            more(session)
            session.run("exit", "mark61.")
            log = session.end()
        text = self.text(log)
        reached = set(re.findall(r"mark\d+\.", log.decode()))
        self.assertGreater(len(reached), 70)
        self.assertEqual(sorted(re.findall(r"mark\d+\.", text)), sorted(reached))
        self.assertNotIn("STATUS", text)
        self.assertNotIn("edited", text)

    def test_tmux(self):
        def split(session):
            since = len(session.log)
            session.type("\x02%")
            session.wait_for("│", since)
            session.run("for i in $(seq 301 340); do echo mark$i.; sleep 0.01; done", "mark340.")
            session.run("exit", "mark300.")

        self.addCleanup(subprocess.run, ["tmux", "-S", self.here / "socket", "kill-server"], capture_output=True)
        self.work(["tmux", "-u", "-S", "socket", "-f", "conf"], "\x02", split)

    def test_screen(self):
        self.work(["screen", "-q", "-c", "rc"], "\x01")


class LongLogs(Test):
    def test_a_log_may_change_its_nature(self):
        filler = b"an ordinary line\r\n" * 70000
        for start in (filler, b"\x1b[5;5H\x1b[H" + filler):
            for end, text in (
                (b"one\ntwo\nsix\nten\n", "one\ntwo\nsix\nten\n"),
                (b"\x1b[1m" + b"a" * 200 + b"\n\x1b[A\x1b[2Kdone\n", "done\n"),
                (b"old\n" * 50 + b"\x1b[50A" + b"new\n" * 50, "new\n" * 50),
                (
                    b"first of all\rsecond\rand a third one\rmore\rand more again\rno end\rend\r",
                    "first of all\nsecond\nand a third one\nmore\nand more again\nno end\nend\n",
                ),
            ):
                self.assertEqual(self.text(start + end, "--strict").replace("an ordinary line\n", ""), text)

    def test_every_guess_is_shown_with_its_reason_and_its_option(self):
        guesses = self.inspect(b"[07:08:09] \x1b[30;100Ha\x1b[?1049h\x1b[?1049l\n")["guesses"]
        self.assertEqual(
            [guess["topic"] for guess in guesses],
            ["parity", "terminal", "encoding", "size", "long lines", "line ends", "stamps", "alternate"],
        )
        self.assertEqual(guesses[3]["value"], "100x30")
        for guess in guesses:
            self.assertRegex(guess["reason"], r"\w+ \w+")
            self.assertIn(guess["option"].split()[0], self.run_tool("--list-values", "options").decode().split())


class Live(Test):
    def start(self, *options):
        process = subprocess.Popen(
            [HARDCOPY, "--live", *options],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            bufsize=0,
            cwd=self.here,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        )
        self.enterContext(process)
        self.addCleanup(process.kill)
        return process

    def exchange(self, process, sent, wanted):
        process.stdin.write(sent)
        got = b""
        while len(got) < len(wanted) and select.select([process.stdout], [], [], 60)[0]:
            got += process.stdout.read(9999) or b"(ended)"
        self.assertEqual(got, wanted)

    def test_lines_come_as_they_end_and_an_interrupt_loses_nothing(self):
        process = self.start()
        self.exchange(process, b"one\n\x1b[1mtwo\n10%", b"one\ntwo\n")
        self.exchange(process, b"\r99%\ncaf\xc3", b"99%\n")
        process.stdin.write(b"\xa9")
        process.send_signal(signal.SIGINT)
        self.assertEqual((process.stdout.read(), process.wait()), ("café\n".encode(), 0))

    @unittest.skipIf(lacks("jansson"), "this build lacks jansson")
    def test_inside_wrappers(self):
        process = self.start()
        self.exchange(
            process, b'{"version": 2, "width": 80, "height": 24}\n[0, "o", "one\\r\\n"]\n[1, "o", "tw', b"one\n"
        )
        self.exchange(process, b'o\\r\\n"]\n', b"two\n")
        process = self.start("--encoding", "gbk")
        self.exchange(process, b"Script started on today\n\xcf\xb5\r\n\xcd", "系\n".encode())
        self.exchange(process, b"\xb3\r\n", "统\n".encode())
