"""libhardcopy as it is installed, and the libraries that a build may lack."""

import os
import re
import unittest

from harness import BUILD, ROOT, SANITIZED, Picture, Test, lacks, sample, tool
from test_install import make

PAGE = (ROOT / "docs/library.md").read_text()


def block(language):
    return re.search(rf"```{language}\n(.*?)```", PAGE, re.S)[1].encode()


@unittest.skipIf(SANITIZED, "a sanitized build is not installed")
class Installed(Test):
    def setUp(self):
        super().setUp()
        make("install", f"PREFIX={self.here}")
        self.lib = self.here / "lib"
        self.environment = {**os.environ, "PKG_CONFIG_PATH": f"{self.lib}/pkgconfig", "LD_LIBRARY_PATH": str(self.lib)}

    def shell(self, command):
        return self.run_tool("-c", command, program="sh", env=self.environment)

    def test_the_c_example_gives_what_the_command_does(self):
        self.put("example.c", block("c"))
        wanted = self.run_tool("-f", "pdf", "--paper", "a4", sample("response.tek"))
        strict = "-Wall -Wextra -pedantic -Werror example.c -o example"
        for command in (
            f"cc -std=c99 {strict} $(pkg-config --cflags --libs hardcopy)",
            f"c++ -x c++ {strict} $(pkg-config --cflags --libs hardcopy)",
            f"rm lib/*.so* && cc {strict} $(pkg-config --static --cflags --libs hardcopy)",
        ):
            self.shell(f"{command} && ./example '{sample('response.tek')}' out.pdf")
            self.assertEqual((self.said, (self.here / "out.pdf").read_bytes()), ("", wanted))

    def test_the_python_example_is_right_in_a_locale_with_a_decimal_comma(self):
        self.shell("localedef -i de_DE -f UTF-8 ./de_DE.UTF-8")
        prelude = b"import locale\nlocale.setlocale(locale.LC_ALL, 'de_DE.UTF-8')\n"
        self.put("example.py", block("python") + prelude + block("python").replace(b".png", b".svg"))
        self.shell("LOCPATH=$PWD python3 example.py")
        self.assertEqual(Picture.of_png((self.here / "hello.png").read_bytes()).at(0, 0), (46, 52, 64))
        self.assertRegex((self.here / "hello.svg").read_text(), r'width="\d+\.\d+pt"')

    def test_only_the_headers_names_are_exported(self):
        header = (ROOT / "library/hardcopy.h").read_text()
        declared = set(re.findall(r"^(?!typedef)\w.*?\b(hardcopy_\w+)\(", header, re.M))
        self.assertTrue(10 < len(declared) <= 30)
        for arguments in (("-D", self.lib / "libhardcopy.so"), ("-g", self.lib / "libhardcopy.a")):
            listing = tool("nm", "--defined-only", *arguments).decode()
            self.assertEqual(set(re.findall(r"^\w+ \w (\S+)", listing, re.M)), declared)
        self.assertIn(b"[libhardcopy.so.0]", tool("readelf", "-d", self.lib / "libhardcopy.so"))

    def test_it_has_no_way_to_print_exit_take_signals_or_tune_the_heap(self):
        used = set(re.findall(r"U (\w+)", tool("nm", "-D", self.lib / "libhardcopy.so").decode()))
        self.assertIn("malloc", used)
        barred = "exit _exit abort stderr stdout puts perror signal sigaction pthread_sigmask mallopt madvise setlocale"
        self.assertEqual(used & set(barred.split()), set())


class Optional(Test):
    def test_version_lists_each_library_as_in_or_out(self):
        listed = self.run_tool("--version").decode().split()
        cells = re.findall(r"^\| `.*?\|", (ROOT / "docs/building.md").read_text(), re.M)
        for name in re.findall(r"`(\w+)`", "".join(cells)):
            self.assertEqual(listed.count(name), 1, name)

    def test_what_needs_an_absent_library_names_it(self):
        for library, name, data, arguments in (
            ("jansson", "jansson", b"a", ["--report", "/dev/null"]),
            ("jansson", "jansson", b'{"version": 2, "width": 80, "height": 24}\n[0, "o", "a"]\n', []),
            ("jansson", "jansson", b'{"ver": "2.3", "pos": 0, "timing": ">1", "out_txt": "a"}\n', []),
            ("jansson", "jansson", b'{"log": "a", "stream": "stdout", "time": "2026-03-04T10:00:00Z"}\n', []),
            ("libutf8proc", "utf8proc", "漢字".encode(), []),
            ("liblzma", "liblzma", tool("xz", data=b"a"), []),
            ("bzip2", "libbz2", tool("bzip2", data=b"a"), []),
            ("libzstd", "libzstd", tool("zstd", data=b"a"), []),
            ("giflib", "giflib", b"a", ["-f", "gif"]),
            ("unibilium", "unibilium", b"a", ["-t", "wy60"]),
            ("uchardet", "uchardet", "Проверка связи, всё хорошо\n".encode("cp1251") * 50, []),
            ("harfbuzz", "HarfBuzz", "👩‍🔬".encode(), ["-f", "png"]),
            ("libjpeg", "libjpeg", b"\x1b]1337;File=inline=1:/9j/\a", []),
        ):
            if library == "harfbuzz" and lacks("libutf8proc"):
                continue  # no sequence is then known for an emoji
            script = '"$@" 2>&1 >/dev/null || true'
            said = tool("sh", "-c", script, "-", BUILD / "hardcopy", *arguments, data=data).decode()
            self.assertEqual(name in said and "this build lacks" in said, lacks(library), said)
