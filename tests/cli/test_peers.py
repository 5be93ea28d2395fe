"""Real programs: what they send, against what they or another terminal hold."""

import gzip
import os
import shlex
import subprocess
import time
from pathlib import Path

from harness import BUILD, SAMPLES, Test, tool
from tek_peer import our_vectors, peer_vectors

PLOTUTILS = Path("/usr/share/doc/plotutils/tek2plot")


def trimmed(screen):
    return "\n".join(line.rstrip() for line in screen.splitlines()).rstrip("\n")


class Plots(Test):
    def assert_same_vectors(self, data):
        self.assertEqual(self.inspect(data)["terminal"], "tek4014")
        self.assertEqual(our_vectors(data), peer_vectors(data))

    def test_gnuplot(self):
        for terminal in ("tek40xx", "vttek", "xterm"):
            data = tool("gnuplot", "-e", f"set term {terminal}; plot sin(x), cos(x) with points")
            self.assert_same_vectors(data)
            self.assertIn("sin(x)", self.text(data, "--strict"))

    def test_graph(self):
        self.assert_same_vectors(tool("graph", "-T", "tek", "-L", "Title", data=b"0 0\n1 3\n2 1\n"))

    def test_our_samples(self):
        for path in SAMPLES:
            if path.name in ("response.tek", "surface.tek"):
                self.assert_same_vectors(path.read_bytes())

    def test_plotutils_samples(self):
        paths = sorted(PLOTUTILS.glob("*.tek*"))
        if not paths:
            self.skipTest("this system leaves out packages' documentation")
        for path in paths:
            with self.subTest(path.name):
                self.assert_same_vectors(gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes())


class Curses(Test):
    def test_random_screens(self):
        for terminal in ("vt52", "adm3a"):
            for seed in range(1, 16):
                with self.subTest(terminal=terminal, seed=seed):
                    done = subprocess.run([BUILD / "tests/tools/random_screens", str(seed)], env={"TERM": terminal}, stdin=subprocess.DEVNULL, capture_output=True, check=True)
                    self.assertEqual(trimmed(self.text(done.stdout, "--strict", "-c", "screen", "--at", "end")), trimmed(done.stderr.decode()))


class Tmux(Test):
    def tmux(self, *arguments):
        return tool("tmux", "-u", "-S", self.here / "socket", "-f", "/dev/null", *arguments, cwd=self.here,
                    env={"PATH": os.environ["PATH"], "HOME": str(self.here), "LANG": "C.UTF-8"}).decode()

    def wait_for(self, text):
        """Gives the screen once it holds `text`, and it and the log have come to rest."""
        before = None
        for _ in range(600):
            now = self.tmux("capture-pane", "-p"), (self.here / "log").read_bytes()
            if text in now[0] and now == before:
                return now
            before = now
            time.sleep(0.1)
        self.fail(f"{text!r} never came: {before[0]}")

    def assert_same_screen(self, command, ready, keys=(), done=None):
        self.put("log", b"")
        self.put("file", "".join(f"line {i}\tnaïve 中文 {'word ' * (i % 23)}\n" for i in range(200)).encode())
        self.tmux("new-session", "-d", "-x", 80, "-y", 24, f"stty -echo; read go; stty echo; {command}; sleep 600")
        self.addCleanup(self.tmux, "kill-server")
        self.tmux("pipe-pane", f"cat >>{shlex.quote(str(self.here / 'log'))}")
        self.tmux("send-keys", "Enter")
        screen, log = self.wait_for(ready)
        if keys:
            self.tmux("send-keys", *keys)
            screen, log = self.wait_for(done)
        self.assertEqual(trimmed(self.text(log, "-c", "screen", "--at", "end")), trimmed(screen))

    def test_vim(self):
        self.assert_same_screen("vim -u NONE -i NONE -N -n file", "line 9", ["40j", "5dd", "C-u", ":split", "Enter", "Oinserted", "Escape", ":echo 6*7000", "Enter"], "42000")

    def test_less(self):
        self.assert_same_screen("less file", "line 9", ["Space", "k", "k", "/line 150", "Enter"], "line 155")

    def test_dialog(self):
        self.assert_same_screen("NCURSES_NO_UTF8_ACS=1 dialog --menu Choose 15 40 5 a one b two c three", "Cancel")

    def test_top(self):
        self.assert_same_screen("top -d 0.1 -n 3; echo FINISHED", "FINISHED")

    def test_ls(self):
        self.assert_same_screen("ls --color=always /usr/bin; echo FINISHED", "FINISHED")
