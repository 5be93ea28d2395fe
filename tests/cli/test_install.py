"""The installed tools, the package, and the commands in the docs."""

import os
import re
import shutil
import unittest

from harness import BUILD, ROOT, SANITIZED, Test, lacks, sample, tool

# These makes are not part of the one that runs the tests.
OUTSIDE_MAKE = {name: value for name, value in os.environ.items() if not name.startswith(("MAKE", "MFLAGS"))}


def make(*arguments):
    return tool("make", "-s", "-C", ROOT, f"BUILD={os.path.relpath(BUILD, ROOT)}", *arguments, env=OUTSIDE_MAKE)


@unittest.skipIf(SANITIZED, "a sanitized build is not installed")
class Install(Test):
    def assert_converts(self, program):
        self.run_tool(sample("surface.tek"), "-o", "plot.pdf", program=program)
        self.assertIn(b"sin(r)", tool("pdftotext", self.here / "plot.pdf", "-"))

    def test_install_and_uninstall(self):
        place = (f"DESTDIR={self.here}/a root", "PREFIX=/opt/x")
        make("install", *place)
        self.assertIn("a root/opt/x/share/man/man1/hardcopy-inspect.1", self.files())
        self.assert_converts(self.here / "a root/opt/x/bin/hardcopy")
        make("uninstall", *place)
        self.assertEqual(self.files(), ["plot.pdf"])

    def test_the_package(self):
        make("deb", f"-j{os.cpu_count()}", "CFLAGS=-O1")
        version = self.run_tool("--version").split()[1].decode()
        package = next(BUILD.glob(f"hardcopy_{version}_*.deb"))
        for library in (b"libcairo2", b"libhpdf", b"libpng", b"jansson", b"libdeflate", b"libutf8proc"):
            self.assertEqual(library in tool("dpkg-deb", "--field", package, "Depends"), not lacks(library.decode()), library)
        tool("dpkg-deb", "--extract", package, self.here)
        self.assert_converts(self.here / "usr/bin/hardcopy")
        self.assertEqual({"hardcopy.h", "hardcopy.pc", "libhardcopy.a", "libhardcopy.so.0"} - {os.path.basename(name) for name in self.files()}, set())
        linking = tool("readelf", "-W", "--dynamic", "--dyn-syms", self.here / "usr/bin/hardcopy")
        for sign in (b"BIND_NOW", b"PIE", b"__stack_chk_fail", b"printf_chk"):
            self.assertIn(sign, linking)


class Libraries(Test):
    def without(self, library):
        self.put(f"lib/{library}", b"")
        return {**os.environ, "LD_LIBRARY_PATH": str(self.here / "lib")}

    def test_only_pixels_need_cairo(self):
        broken = self.without("libcairo.so.2")
        self.assertEqual(self.run_tool(data=b"a log\n", env=broken), b"a log\n")
        self.assertEqual(self.run_tool("-f", "pdf", sample("surface.tek"), env=broken)[:5], b"%PDF-")
        self.run_tool(sample("surface.tek"), "-o", "plot.png", env=broken, status=1)
        self.assert_one_line("libcairo.so.2", "cannot be loaded")
        self.assertEqual(self.files(), ["lib/libcairo.so.2"])

    def test_a_cairo_that_lacks_a_function_is_reported(self):
        environment = self.without("libcairo.so.2")
        tool("cc", "-shared", "-x", "c", "/dev/null", "-o", self.here / "lib/libcairo.so.2")
        self.run_tool(sample("surface.tek"), "-o", "plot.png", env=environment, status=1)
        self.assert_one_line("cairo_", "libcairo.so.2 lacks")

    def test_a_missing_harfbuzz_is_reported(self):
        self.run_tool("-f", "svg", data="👩‍🔬".encode(), env=self.without("libharfbuzz.so.0"))
        self.assert_one_line("HarfBuzz", "libharfbuzz.so.0")

    def test_only_other_encodings_need_uchardet(self):
        broken = self.without("libuchardet.so.0")
        line = "Проверка связи, всё хорошо\n"
        self.assertEqual(self.run_tool(data=line.encode(), env=broken), line.encode())
        cyrillic = line.encode("cp1251") * 50
        self.assertEqual(self.run_tool(data=cyrillic, env=broken).decode(), cyrillic.decode("cp1252"))
        self.assertIn("for want of uchardet", self.said)


class Docs(Test):
    def test_completion(self):
        for words, wanted in (("--pa", "--page-size --pages --palette --paper --parity"), ("-t vd", "vdt40c vdt52s"), ("--theme = a", "amber"), ("-o x", "")):
            script = f"""source {ROOT}/packaging/completion.bash; COMP_WORDS=({BUILD}/hardcopy {words})
                         COMP_CWORD={len(words.split())}; _hardcopy; echo "${{COMPREPLY[@]}}" """
            self.assertEqual(sorted(tool("bash", "-c", script).decode().split()), wanted.split())

    def test_the_man_pages_name_every_option(self):
        for name in ("hardcopy", "hardcopy-inspect"):
            page = self.run_tool("-man", "-ww", "-Tascii", "-P-cbou", "-rLL=999n", ROOT / f"docs/man/{name}.1", program="groff").decode()
            self.assertEqual(self.said, "")
            for option in self.run_tool("--list-values", "options", program=BUILD / name).decode().split():
                self.assertRegex(page, rf"(?<![\w-]){option}(?![\w-])")

    def test_every_command_in_the_docs_runs(self):
        shutil.copytree(ROOT / "samples", self.here / "samples")
        (self.here / "build").symlink_to(BUILD)
        environment = {**os.environ, "PATH": f"{BUILD}:{os.environ['PATH']}"}
        blocks = [block for page in [ROOT / "README.md", *ROOT.glob("docs/*.md")] for block in re.findall(r"```sh\n(.*?)```", page.read_text(), re.S)]
        self.assertGreater(len(blocks), 9)
        for block in blocks:
            if "make setup" not in block:
                with self.subTest(block):
                    self.run_tool("-eo", "pipefail", "-c", block, program="bash", env=environment)

    @unittest.skipIf(SANITIZED or "IN_FIRST_BLOCK" in os.environ, "it builds the project anew")
    def test_the_first_block_of_the_readme_runs_in_a_copy(self):
        shutil.copytree(ROOT, self.here, dirs_exist_ok=True, ignore=shutil.ignore_patterns("build", ".git"))
        block = re.search(r"```sh\n(.*?)```", (ROOT / "README.md").read_text(), re.S)[1]
        # Unoptimised, and with few of the tests, since all of them are running now.
        environment = {name: value for name, value in OUTSIDE_MAKE.items() if name not in ("BUILD", "WITHOUT")}
        environment |= {"CFLAGS": "-O0", "MAKEFLAGS": f"-j{os.cpu_count()}", "ONLY": "adm3a:", "IN_FIRST_BLOCK": "1"}
        said = tool("bash", "-ec", "exec 2>&1\n" + block, cwd=self.here, env=environment).decode()
        self.assertRegex(said, r"\n[1-9]\d* passed, 0 failed")
        self.assertIn("build/demo/surface.png", self.files())
