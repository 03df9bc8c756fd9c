"""Installing the program that has already been built. Nothing here compiles."""

import os
import re
import shutil
import subprocess
import tarfile
import unittest

from product import LAZYHEAP, ROOT, SAMPLES, ProductTest


class Installing(ProductTest):
    def command(self, *words, status=0, **variables):
        environment = {key: value for key, value in self.environment.items() if not key.startswith(("MAKE", "MFLAGS"))}
        process = subprocess.run(words, cwd=self.folder, env=environment | variables, capture_output=True, text=True)
        self.assertEqual(process.returncode, status, process.stderr)
        return process

    def make(self, *words, **keywords):
        build = os.path.relpath(LAZYHEAP.parent, ROOT)
        return self.command("make", "-C", ROOT, "--assume-old=all", f"BUILD={build}", *words, **keywords)

    def files(self, folder):
        return {str(path.relative_to(folder)) for path in folder.rglob("*") if path.is_file()}

    def test_install_and_uninstall_honour_destdir_and_prefix(self):
        places = (f"DESTDIR={self.folder}/staging area", "PREFIX=/opt/lazy heap")
        self.make("install", *places)
        expected = {"bin/lazyheap", "share/man/man1/lazyheap.1", "share/bash-completion/completions/lazyheap"}
        expected |= {f"share/lazyheap/samples/{name}" for name in self.files(SAMPLES) if not name.endswith(".out")}
        self.assertEqual(self.files(self.folder), {f"staging area/opt/lazy heap/{name}" for name in expected})
        self.make("uninstall", *places)
        self.assertEqual(self.files(self.folder), set())

    def test_the_installed_program_finds_its_samples_and_prelude(self):
        self.make("install", "PREFIX=~/my tools", "DESTDIR=")
        prefix = self.folder / "my tools"
        (self.folder / "link").symlink_to(prefix / "bin/lazyheap")
        for program in (prefix / "bin/lazyheap", "./link", "lazyheap"):
            path = {"PATH": str(prefix / "bin")}
            output = self.command(program, "-c", ":load append", "-c", "(reverse '(1 2))", **path).stdout
            self.assertRegex(output, f"(?s)^Loaded {re.escape(str(prefix.resolve()))}/share/.*\\(2 1\\)\n$")
            self.assertEqual(self.command(program, "run", "append", **path).stdout, "3\n")

    def test_run_takes_no_sample_for_a_missing_file(self):
        self.assertIn("No such file", self.lazyheap("run", "append.scm", status=1).stderr)

    def test_the_man_page_has_each_option(self):
        page = (ROOT / "doc/lazyheap.1").read_text().replace("\\-", "-")
        for option in re.findall(r"--[a-z]+", self.lazyheap("--help").stdout):
            self.assertIn(option, page)

    @unittest.skipUnless(shutil.which("groff"), "groff is not installed")
    def test_the_man_page_has_no_warnings(self):
        self.assertEqual(self.command("groff", "-man", "-ww", "-z", ROOT / "doc/lazyheap.1").stderr, "")

    def complete(self, *words):
        script = 'source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _lazyheap "$1"; '
        script += 'printf "%s\\n" "${COMPREPLY[@]}"'
        return self.command("bash", "-c", script, ROOT / "repl/terminal/lazyheap.bash", LAZYHEAP, *words).stdout.splitlines()

    def test_bash_completion(self):
        self.write("1", "my program.scm")
        self.assertEqual(self.complete("run", "my"), ["my program.scm"])
        self.assertIn("run", self.complete("ru"))
        self.assertIn("append", self.complete("app"))
        self.assertEqual(self.complete("--gc", "l"), ["lgc", "lgc+"])
        self.assertEqual(self.complete("--set", "max-he"), ["max-heap="])
        self.assertEqual(set(self.complete("--")), set(re.findall(r"--[a-z]+", self.lazyheap("--help").stdout)))

    def test_the_tarball_has_all_that_a_build_reads(self):
        self.make("dist", f"BUILD={self.folder}")
        name = self.lazyheap("--version").stdout.strip().replace(" ", "-")
        with tarfile.open(self.folder / f"{name}.tar.gz") as tarball:
            packed = set(tarball.getnames())
        tops = (".ci", "core", "repl", "samples", "viz")
        needed = {f"{top}/{file}" for top in tops for file in self.files(ROOT / top)}
        self.assertEqual({f"{name}/{file}" for file in needed | {"Makefile", "doc/lazyheap.1"}} - packed, set())

    def test_make_names_missing_packages_and_installs_nothing(self):
        for tool in ("apt-get", "sudo"):
            (self.folder / self.write("#!/bin/sh\ntouch ~/installed\n", f"bin/{tool}")).chmod(0o755)
        path = f"{self.folder}/bin:{os.environ['PATH']}"
        hidden = {"PKG_CONFIG_LIBDIR": str(self.folder), "PKG_CONFIG_PATH": "", "PATH": path}
        error = self.command("make", "-C", ROOT, f"BUILD={self.folder}/build", status=2, **hidden).stderr
        self.assertIn("missing: libcjson-dev libgmp-dev libgraphviz-dev libreadline-dev\n", error)
        self.assertEqual(self.files(self.folder), {"bin/apt-get", "bin/sudo"})
