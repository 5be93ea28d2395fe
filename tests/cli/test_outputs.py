"""Options, names, messages, and outputs that appear whole or not at all."""

import os
import pty
import resource
import signal
import subprocess

from harness import HARDCOPY, Picture, Test, sample, stream

ONE = stream("<GS><0,0><900,700>")
THREE = stream(r"one\e\ftwo\e\f") + ONE


class Usage(Test):
    def test_a_wrong_option_gets_one_line(self):
        for arguments in ("--bogus", "-Z", "-o", "-t vt999", "-f jpeg", "-o a.jpg", "-c none", "--at noon", "--pages 0", "--pages 3-2", "--width 1e3",
                          "--width 100 --margin 50", "--ink reddish", "--theme pink", "--paper a9", "--line-width nan", "--set wrap=maybe",
                          "--set colour=on", "-t vt52 --set scale=1,1", "-t vdt52s --set size=9x9", "--limit sheets", "-o a -d b", "-j 0",
                          "-f raw -c screen", "-t vt52 -c readback", "-f png --pdfa", "--update", "-o a --report ./a"):
            with self.subTest(arguments):
                self.run_tool(*arguments.split(), status=2)
                self.assert_one_line()
        self.assertEqual(self.files(), [])

    def test_help_fits_a_screen(self):
        lines = self.run_tool("--help").decode().splitlines()
        self.assertLessEqual(len(lines), 30)
        self.assertLessEqual(max(map(len, lines)), 80)
        self.assertIn("rg512-rows", "".join(lines))

    def test_terminals_are_listed_with_their_switches(self):
        self.assertRegex(self.run_tool("--list-terminals").decode(), r"(?s)rg512 .*trailer=cr\|cr-etx\|cr-eot\|none, by default cr")

    def test_tek2plots_options(self):
        theirs = self.run_tool(*"-T png -p 2 -W 0.0048828125 --bg-color red --pen-color blue --bitmap-size 300x300".split(), data=THREE)
        ours = self.run_tool(*"-f png --pages 3 --line-width 4 --background red --ink blue --bitmap-size 300x300".split(), data=THREE)
        self.assertEqual(theirs, ours)
        self.assertEqual((Picture.of_png(ours).width, Picture.of_png(ours).height), (300, 300))
        self.assertEqual(self.run_tool("-T", "ps", "--page-size", "a4", data=ONE), self.run_tool("-f", "eps", "--paper", "a4", data=ONE))

    def test_names_stay_text_in_messages(self):
        self.run_tool("a\x1b[2J\n<b & é", status=1)
        self.assert_one_line("a\\x1b[2J\\x0a<b & é: ", "No such file")

    def test_strict_and_quiet(self):
        self.run_tool("-q", "-o", "a.pdf", data=ONE + b"#")
        self.assertEqual(self.said, "")
        self.run_tool("--strict", "-o", "b.pdf", data=ONE + b"#", status=1)
        self.assertIn("stdin: byte 9: ", self.said)
        self.assertEqual(self.files(), ["a.pdf"])

    def test_no_sheet(self):
        for data, arguments, why in ((b"", [], "empty"), (b"\x1b\x0c", [], "nothing"), (ONE, ["--at", "request"], "never asks"), (THREE, ["--pages", 9], "--pages")):
            self.run_tool("-o", "a.png", *arguments, data=data, status=1)
            self.assert_one_line(why)
            self.assertEqual(self.run_tool(*arguments, data=data), b"")
            self.assert_one_line(why)
        self.assertEqual(self.files(), [])


class Names(Test):
    def test_numbering(self):
        for name, data in (("a.png", ONE), ("b.svg", THREE), ("c%d.eps", ONE), ("d%03d%s.png", THREE), ("e.pdf", THREE)):
            self.run_tool("-o", name, "--width", 64, data=data)
        self.assertEqual(self.files(), "a.png b-001.svg b-002.svg b-003.svg c1.eps d001%s.png d002%s.png d003%s.png e.pdf".split())

    def test_a_percent_sign_in_a_word(self):
        for name in ("100%done.pdf", "50%dark.png"):
            self.run_tool("-o", name, "--width", 64, data=ONE)
        self.assertEqual(self.files(), ["100%done.pdf", "50%dark.png"])

    def test_a_dangling_link_is_written_through(self):
        (self.here / "sub").mkdir()
        (self.here / "sub/link.txt").symlink_to("../real.txt")
        self.run_tool("-o", "sub/link.txt", data=b"new")
        self.assertEqual(((self.here / "real.txt").read_text(), (self.here / "sub/link.txt").is_symlink()), ("new\n", True))

    def test_more_sheets_than_descriptors(self):
        self.run_tool("-o", "a.png", "--width", 64, data=b"".join(b"%d\x1b\x0c" % i for i in range(100)),
                      preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_NOFILE, (40, 40)))
        self.assertEqual(self.files(), [f"a-{i:03}.png" for i in range(1, 101)])

    def test_several_images_do_not_go_to_a_stream(self):
        self.assertEqual(self.run_tool("-f", "png", data=THREE, status=1), b"")
        self.assert_one_line("--pages")

    def test_inputs_follow_each_other(self):
        self.assertEqual(self.text(b"two", self.put("a", b"one"), "-"), "one\n\ftwo\n")

    def test_binary_is_not_sent_to_a_terminal(self):
        ours, theirs = pty.openpty()
        self.run_tool("-f", "png", data=ONE, stdout=theirs, status=2)
        self.run_tool("-f", "png", "-o", "/dev/stdout", data=ONE, stdout=theirs, status=1)
        self.assert_one_line("terminal")
        os.close(ours)
        os.close(theirs)

    def test_dev_stdout_and_fifos(self):
        with self.put("log", b"before\n").open("ab") as log:
            self.run_tool("-o", "/dev/stdout", data=b"after", stdout=log)
        self.assertEqual((self.here / "log").read_text(), "before\nafter\n")
        os.mkfifo(self.here / "fifo")
        with subprocess.Popen(["cat", self.here / "fifo"], stdout=subprocess.PIPE) as reader:
            self.run_tool("-o", "fifo", data=b"text")
            self.assertEqual(reader.stdout.read(), b"text\n")

    def test_a_closed_pipe_is_quiet(self):
        closed, pipe = os.pipe()
        os.close(closed)
        self.run_tool(data=b"line\n" * 99999, stdout=pipe)
        os.close(pipe)
        self.assertEqual(self.said, "")

    def test_a_replaced_file_keeps_its_link_and_mode(self):
        self.put("real.txt", b"old").chmod(0o600)
        (self.here / "link.txt").symlink_to("real.txt")
        self.run_tool("-o", "link.txt", data=b"new")
        real = self.here / "real.txt"
        self.assertEqual((real.read_text(), real.stat().st_mode & 0o777), ("new\n", 0o600))


class Safety(Test):
    def test_an_unwritable_output(self):
        for output in ("missing/a.png", "/dev/full", "."):
            self.run_tool("-o", output, data=b"a", status=1)
            self.assert_one_line("cannot write")

    def test_a_full_disk_harms_nothing(self):
        for name in ("a.png", "a.pdf", "a.svg"):
            self.put(name, b"old")
            self.run_tool("-o", name, sample("surface.tek"), status=1, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (9000, 9000)))
            self.assert_one_line("cannot write")
            self.assertEqual((self.here / name).read_bytes(), b"old")
        self.assertEqual(self.files(), ["a.pdf", "a.png", "a.svg"])

    def test_an_output_never_replaces_an_input(self):
        self.put("a.txt", b"a\bb")
        self.put("b-002.png", THREE)
        for arguments in ("a.txt -o ./a.txt", "a.txt -d .", "a.txt --replies a.txt", "a.txt --report a.txt", "b-002.png -o b.png"):
            self.run_tool(*arguments.split(), status=1)
            self.assert_one_line("is an input")
        self.assertEqual((self.files(), (self.here / "a.txt").read_bytes()), (["a.txt", "b-002.png"], b"a\bb"))

    def test_a_signal_leaves_nothing(self):
        # The second input is a FIFO, which opens only once the first has been converted.
        many = b"".join(b"%d\x1b\x0c" % i for i in range(40))
        os.mkfifo(self.here / "fifo")
        for number, data in ((signal.SIGINT, many), (signal.SIGTERM, many), (signal.SIGKILL, THREE)):
            self.put("in", data)
            with subprocess.Popen([HARDCOPY, "--width", "64", "-o", "a.png", "in", "fifo"], cwd=self.here,
                                  preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as process:
                with open(self.here / "fifo", "wb"):
                    process.send_signal(number)
                    self.assertEqual(process.wait(), -number)
            self.assertEqual(self.files(), ["in"])
