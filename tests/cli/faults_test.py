"""What goes wrong around the program: disks, pipes, odd names and long sessions."""

import fcntl
import json
import os
import re
import resource
import select
import signal
import struct
import subprocess
import termios
import unittest
from pathlib import Path

from product import APPEND, IS_SANITIZED, LAZYHEAP, ProductTest

ENDLESS = "(define ones (cons 1 ones)) ones"
WRITERS = {
    ":svg": "svg",
    ":dot": "dot",
    ":export": "json",
    ":compare": "dot",
    ":dfa append": "dot",
    ":flow graph": "dot",
    ":stats": "csv",
    ":bench": "csv",
    ":profile": "svg",
    ":save": "txt",
}


def write_each(stem):
    return [f"{command} {stem}.{extension}" for command, extension in WRITERS.items()]


class Output(ProductTest):
    def test_a_full_disk(self):
        endless = self.write(ENDLESS)
        for arguments in (["run", APPEND], ["run", endless], [endless, "-c", ":trace"], ["--json", "-c1"], ["--help"]):
            with self.subTest(arguments), open("/dev/full", "wb") as full:
                self.assertIn("No space left", self.lazyheap(*arguments, stdout=full, status=1).stderr)

    def test_a_closed_pipe(self):
        endless = self.write(ENDLESS)
        for arguments in (["run", endless], [endless, "-c", ":run"], [endless, "-c", ":trace"], ["-c", ":help"]):
            reader, writer = os.pipe()
            os.close(reader)
            with self.subTest(arguments), open(writer, "wb") as pipe:
                self.assertIn("Broken pipe", self.lazyheap(*arguments, stdout=pipe, status=1).stderr)

    def test_input_that_cannot_be_read(self):
        folder = os.open(self.folder, os.O_RDONLY)
        self.addCleanup(os.close, folder)
        process = subprocess.run([LAZYHEAP], stdin=folder, capture_output=True, text=True)
        self.assertEqual((process.returncode, process.stderr), (1, "error: cannot read the input: Is a directory\n"))


class Exports(ProductTest):
    def assert_all_fail(self, stem, reason, program=APPEND, **options):
        commands = write_each(stem)
        output = self.lazyheap("--json", program, stdin="\n".join(commands), status=1, **options).stdout
        for command, line in zip(commands, output.splitlines(), strict=True):
            self.assertIn(reason, json.loads(line).get("error", ""), command)

    def paths(self, stem):
        return [self.folder / f"{stem}.{extension}" for extension in set(WRITERS.values())]

    def test_an_unwritable_path(self):
        self.assert_all_fail("absent/a", "No such file or directory")
        self.assert_all_fail(self.write("") + "/a", "Not a directory")
        self.assert_all_fail("n" * 300, "File name too long")
        for path in self.paths("folder"):
            path.mkdir()
        self.assert_all_fail("folder", "Is a directory")

    @unittest.skipIf(os.geteuid() == 0, "root may write anything")
    def test_a_read_only_file(self):
        for path in self.paths("old"):
            path.touch(0o444)
        self.assert_all_fail("old", "Permission denied")

    def test_a_failed_export_leaves_the_old_file_whole(self):
        for path in self.paths("old"):
            path.write_text("the old one")
        self.assert_all_fail("old", "too large", preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (9, 9)))
        contents = {path: path.read_text() for path in self.folder.iterdir()}
        self.assertEqual(contents, dict.fromkeys(self.paths("old"), "the old one"))

    def test_an_export_keeps_a_link_and_a_mode(self):
        target = self.folder / self.write("old", "target")
        target.chmod(0o640)
        (self.folder / "link.dot").symlink_to(target)
        self.reply(APPEND, ":dot link.dot")
        self.assertIn("digraph", target.read_text())
        self.assertEqual(target.stat().st_mode & 0o777, 0o640)

    def test_the_loaded_program_is_never_overwritten(self):
        program = self.folder / self.write(APPEND.read_bytes())
        for stem, link in (("soft", os.symlink), ("hard", os.link)):
            for path in self.paths(stem):
                link(program, path)
            self.assert_all_fail(stem, "is the loaded program", program)
        for name in ("program.scm", "./program.scm", "~/program.scm"):
            self.assertIn("is the loaded program", self.reply(program, f":save {name}", status=1)["error"])
        self.assertEqual(program.read_bytes(), APPEND.read_bytes())

    def test_a_running_script_is_never_overwritten(self):
        script = self.write(":save lecture\n", "lecture")
        self.assertIn("is being read", self.lazyheap("-c", f":source {script}", status=1).stderr)

    def test_no_file_name_reaches_a_shell(self):
        stem = "-a $(touch b) `touch c`; touch d | e > f %s *"
        program = self.write(APPEND.read_bytes(), f"{stem}.scm")
        self.replies(None, f':load "{program}"', *(f'{command} "{stem}.{end}"' for command, end in WRITERS.items()))
        self.assertEqual(set(self.folder.iterdir()), {self.folder / program, *self.paths(stem)})
        imports = re.findall(rb"\0(system|popen|wordexp)(?=\0)", LAZYHEAP.read_bytes())
        self.assertTrue(IS_SANITIZED or not imports, imports)  # a sanitizer's runtime names them all


class Json(ProductTest):
    def test_each_command_prints_one_line_whatever_it_is_given(self):
        names = set(re.findall(r"^ +(:[a-z]+)", self.lazyheap("-c", ":help").stdout, re.MULTILINE))
        self.assertGreater(len(names), 30)
        tails = ("", "x", "0", "-1", "9" * 30, "@9999", '"', "a b c d", "absent/a.svg", "\\ \x01 %n")
        commands = [f"{name} {tail}" for name in sorted(names - {":quit", ":view", ":watch"}) for tail in tails]
        commands += [":", ":nonsense", ")", "(car 5)", "1 2", "(define)", '(error "a\\nb")', "(car"]
        for program in (None, APPEND, self.write("(let ((x (car 5))) (+ x 1))")):
            for command, reply in zip(commands, self.replies(program, *commands, status=1)):
                self.assertEqual(reply["ok"], not reply.get("error"), command)

    def test_a_file_that_fails_to_load_prints_one_line(self):
        for file in (self.write("(car"), "absent", os.fsdecode(b"\xff.scm")):
            for mode in (["run"], []):
                process = self.lazyheap("--json", *mode, file, status=1)
                self.assertEqual((json.loads(process.stdout)["ok"], process.stderr), (False, ""))

    def test_large_numbers_are_exact(self):
        steps = 10**18 - 1
        self.assertEqual(self.reply(None, f":set max-steps {steps}")["settings"], {"max-steps": steps})


@unittest.skipIf(IS_SANITIZED, "ASan holds freed memory back, and finds leaks by itself")
class LongSessions(ProductTest):
    def assert_bounded(self, rounds, *commands):
        """After a first tenth of the rounds, the rest take little more memory, and no files."""
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
        with subprocess.Popen([LAZYHEAP, "--json", APPEND], cwd=self.folder, env=self.environment, **pipes) as process:
            process_folder = Path(f"/proc/{process.pid}")

            def use_after(count):
                for command in commands * count:
                    print(command, file=process.stdin, flush=True)
                    self.assertTrue(json.loads(process.stdout.readline())["ok"], command)
                kilobytes = re.search(r"VmData:\s+(\d+)", (process_folder / "status").read_text())[1]
                return int(kilobytes), len(os.listdir(process_folder / "fd"))

            early, late = use_after(rounds // 10), use_after(rounds)
        self.assertLess(late[0] - early[0], 2000)  # with no leak, the figure moves up and down by a megabyte
        self.assertEqual(late[1], early[1])

    def test_pictures(self):
        self.assert_bounded(1000, ":goto 24", ":dot a.dot", ":compare a.dot", ":back 9")
        self.assert_bounded(20, ":goto 24", ":svg a.svg")

    def test_definitions(self):
        self.assert_bounded(2000, "(define (twice x) (append x x))")

    def test_reloads(self):
        self.assert_bounded(1000, ":reload", ":run")


class AtThePrompt(ProductTest):
    def setUp(self):
        super().setUp()
        self.history = self.folder / self.write("".join(f"{i}\n" for i in range(1500)), ".local/state/lazyheap/history")
        self.keyboard, self.terminal = os.openpty()
        self.modes = termios.tcgetattr(self.terminal)
        streams = dict.fromkeys(("stdin", "stdout", "stderr"), self.terminal)
        self.process = subprocess.Popen([LAZYHEAP], env=self.environment | {"TERM": "xterm"}, **streams)
        for descriptor in (self.keyboard, self.terminal):
            self.addCleanup(os.close, descriptor)
        self.addCleanup(self.process.wait)
        self.addCleanup(self.process.kill)
        self.read_until(b"> ")
        os.write(self.keyboard, b"(+ 1")
        self.read_until(b"(+ 1")

    def read_until(self, text):
        seen = b""
        while text not in seen:
            self.assertTrue(select.select([self.keyboard], [], [], 60)[0], seen)
            seen += os.read(self.keyboard, 1000)
        return seen

    def test_the_history_file_keeps_the_newest_lines(self):
        self.assertEqual(self.history.read_text().split(), [str(i) for i in range(500, 1500)])

    def test_termination_restores_the_terminal(self):
        self.assertNotEqual(termios.tcgetattr(self.terminal), self.modes)
        self.process.terminate()
        self.assertEqual(self.process.wait(), -signal.SIGTERM)
        self.assertEqual(termios.tcgetattr(self.terminal), self.modes)

    def test_a_resize_redraws_the_line(self):
        fcntl.ioctl(self.terminal, termios.TIOCSWINSZ, struct.pack("4H", 20, 50, 0, 0))
        self.process.send_signal(signal.SIGWINCH)
        self.read_until(b"> (+ 1")

    def test_control_c_does_not_overwrite_the_line(self):
        self.process.send_signal(signal.SIGINT)
        self.assertNotIn(b"\r", self.read_until(b"^C").split(b"^C")[0])
