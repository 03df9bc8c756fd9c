"""Where the bytes of an exported file go, and what becomes of the file that was there."""

import os
import resource
import shutil
import subprocess
import unittest
import xml.etree.ElementTree as tree

from product import APPEND, IS_SANITIZED, LAZYHEAP, ProductTest

NOBODY = 65534


class Streams(ProductTest):
    def test_standard_output_gets_the_file_and_nothing_else(self):
        (self.folder / "link.svg").symlink_to("/dev/stdout")
        for command in (":svg /dev/stdout", ":svg /dev/fd/1", ":compare link.svg", ":profile link.svg"):
            with self.subTest(command):
                self.assertTrue(tree.fromstring(self.lazyheap(APPEND, "-c", command).stdout).tag.endswith("svg"))
        self.assertIn("lgc", self.lazyheap(APPEND, "-c", ":compare link.svg").stderr)
        (self.folder / "link.html").symlink_to("/dev/stdout")
        self.assertTrue(self.lazyheap(APPEND, "-c", ":export link.html").stdout.rstrip().endswith("</html>"))

    def test_output_that_is_redirected_to_a_file_keeps_its_order(self):
        with open(self.folder / "out", "wb") as out:
            self.lazyheap(APPEND, "-c", "(+ 1 2)", "-c", ":dot /dev/stdout", "-c", "(+ 3 4)", stdout=out)
        self.assertRegex((self.folder / "out").read_text(), r"(?s)^3\ndigraph heap \{.*\}\n7\n$")

    def test_a_log_is_added_to(self):
        log = self.folder / "log"
        for stream in ("stdout", "stderr", "another"):
            with self.subTest(stream), open(log, "ab") as opened:
                log.write_text("earlier\n")
                if stream == "another":
                    self.lazyheap(APPEND, "-c", f":dot /dev/fd/{opened.fileno()}", pass_fds=[opened.fileno()])
                else:
                    self.lazyheap(APPEND, "-c", f":dot /dev/{stream}", **{stream: opened})
                self.assertRegex(log.read_text(), r"(?s)^earlier\ndigraph heap \{.*\}\n$")


class ExistingFiles(ProductTest):
    def test_a_dangling_link_is_followed(self):
        (self.folder / "slides").mkdir()
        (self.folder / "first.dot").symlink_to("slides/second.dot")
        (self.folder / "slides" / "second.dot").symlink_to("real.dot")
        self.replies(APPEND, ":dot first.dot")
        self.assertTrue((self.folder / "first.dot").is_symlink())
        self.assertIn("digraph", (self.folder / "slides" / "real.dot").read_text())

    def test_a_link_that_leads_nowhere_is_an_error_and_stays(self):
        for name, target in (("loop.dot", "loop.dot"), ("lost.dot", "absent/a.dot")):
            (self.folder / name).symlink_to(target)
            self.assertIn("cannot write", self.reply(APPEND, f":dot {name}", status=1)["error"])
            self.assertEqual(os.readlink(self.folder / name), target)

    def test_hard_links_all_get_the_new_contents(self):
        printed = self.reply(APPEND, ":dot")["dot"]
        for old in ("short", "long" * 10_000):
            self.write(old, "a.dot")
            os.link(self.folder / "a.dot", self.folder / "b.dot")
            self.replies(APPEND, ":dot a.dot")
            self.assertEqual((self.folder / "b.dot").read_text(), printed)
            (self.folder / "b.dot").unlink()

    def test_a_failed_write_leaves_a_file_with_hard_links_whole(self):
        def limit_size():
            resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))

        for old in ("short", "long" * 10_000):
            self.write(old, "a.dot")
            os.link(self.folder / "a.dot", self.folder / "b.dot")
            error = self.lazyheap(APPEND, "-c", ":dot a.dot", status=1, preexec_fn=limit_size).stderr
            self.assertIn("too large", error)
            self.assertEqual((self.folder / "a.dot").read_text(), old)
            (self.folder / "b.dot").unlink()

    @unittest.skipUnless(os.geteuid() == 0, "only root can give a file away")
    def test_the_owner_is_kept(self):
        path = self.folder / self.write("old", "a.dot")
        os.chown(path, NOBODY, NOBODY)
        self.replies(APPEND, ":dot a.dot")
        self.assertEqual((path.stat().st_uid, path.stat().st_gid, path.read_text()[:7]), (NOBODY, NOBODY, "digraph"))

    @unittest.skipUnless(os.geteuid() == 0, "only root can run it as another user")
    def test_a_file_that_another_user_shares(self):
        program = shutil.copy(LAZYHEAP, self.folder)
        self.folder.chmod(0o755)
        for name, mode in (("open", 0o777), ("closed", 0o755)):
            path = self.folder / self.write("old", f"{name}/a.txt")
            path.chmod(0o666)
            path.parent.chmod(mode)
            subprocess.run([program, "-c", f":save {path}"], user=NOBODY, check=True, capture_output=True)
            self.assertEqual((path.stat().st_uid, path.read_text()[:12]), (0, "; A lazyheap"))
            self.assertEqual(os.listdir(path.parent), ["a.txt"])

    @unittest.skipIf(IS_SANITIZED or not shutil.which("strace"), "it needs strace, and LeakSanitizer cannot be traced")
    def test_the_contents_are_on_the_disk_before_they_get_the_name(self):
        traced = subprocess.run(["strace", "-e", "trace=fsync,/rename.*", LAZYHEAP, "-c", ":save a.txt"],
                                cwd=self.folder, capture_output=True, text=True)
        if "PTRACE" in traced.stderr.upper():
            self.skipTest("tracing is not allowed here")
        self.assertRegex(traced.stderr, r"^fsync\(.*\nrename.*\nfsync\(")
