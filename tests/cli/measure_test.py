""":minheap, :bench, :stats and :profile, as a script sees them."""

import csv
import io
import signal
import subprocess
import sys
import unittest
from pathlib import Path
from xml.etree import ElementTree

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "support"))

from product import APPEND, COLLECTORS, LAZYHEAP, SAMPLES, SHORTCUT_COLLECTORS, ProductTest  # noqa: E402

PREFIX = SAMPLES / "prefix.scm"
ENDLESS = "(define (from n) (cons n (from (+ n 1)))) (from 1)"
WHOLE_RUNS = (":minheap", ":bench", ":profile")


def records(text):
    return list(csv.DictReader(io.StringIO(text, newline="")))


class MeasureTest(ProductTest):
    def test_the_minimum_heap_works_from_the_command_line(self):
        cells = self.reply(APPEND, ":minheap")["cells"]
        self.assertEqual(cells, {"rgc": 18, "trim": 13, "mixed": 12, "lgc": 11})
        for collector, size in cells.items():
            self.lazyheap("run", "--gc", collector, "--heap", size, APPEND)
            self.lazyheap("run", "--gc", collector, "--heap", size - 1, APPEND, status=3)

    def test_only_the_collectors_that_are_named(self):
        self.assertEqual(self.reply(PREFIX, ":minheap lgc trim")["cells"], {"trim": 1010, "lgc": 13})

    def test_a_collector_that_needs_more_than_max_heap(self):
        options = ("--set", "max-heap=500")
        self.assertEqual(self.reply(PREFIX, ":minheap rgc lgc", options=options)["cells"], {"rgc": None, "lgc": 13})
        self.assertIn("max-heap", self.lazyheap(*options, PREFIX, "-c", ":minheap rgc", status=3).stderr)

    def test_a_program_that_fails_or_never_ends(self):
        for command in WHOLE_RUNS:
            failed = self.lazyheap(self.write("(+ 1 (car 5))"), "-c", command, status=1)
            self.assertRegex(failed.stderr, "program.scm:1:6: .*no whole run.*5 is not a pair")
            endless = self.lazyheap("--set", "max-steps=5000", self.write(ENDLESS), "-c", command, status=3)
            self.assertIn("not ended after 5,000 steps", endless.stderr)

    def test_ctrl_c_stops_the_search(self):
        command = [LAZYHEAP, self.folder / self.write(ENDLESS), "-c", ":stats csv", "-c", ":minheap lgc"]
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as process:
            self.addCleanup(process.kill)
            process.stdout.readline()
            for _ in range(300):  # one that comes between two commands is forgotten
                process.send_signal(signal.SIGINT)
                try:
                    process.wait(0.2)
                    break
                except subprocess.TimeoutExpired:
                    pass
            status = process.poll()
            process.kill()
            self.assertEqual(status, 1)
            self.assertIn("interrupted", process.stderr.read())

    def test_the_machine_stays_as_it_was(self):
        _, before, *_, after = self.replies(APPEND, ":goto 24", ":state", *WHOLE_RUNS, ":stats", ":state")
        self.assertEqual(before, after)

    def test_the_size_of_the_heap(self):
        commands = (":bench", ":set heap 3000", ":bench", ":bench 2k", ":profile", ":profile p.svg 1500")
        sizes = [reply.get("heap") for reply in self.replies(PREFIX, *commands)]
        self.assertEqual(sizes[:1] + sizes[2:], [2020, 3000, 2000, 3000, 1500])

    def test_bench_and_stats_agree(self):
        bench, _, stats = self.replies(PREFIX, ":bench", ":run", ":stats", options=("--gc", "trim", "--heap", 1200))
        for key, value in (bench["collectors"]["trim"] | bench["analysis"]).items():
            if not key.endswith("seconds"):
                self.assertEqual((stats | stats["analysis"])[key], value, key)
        self.assertGreater(stats["dragged"], 900)

    def test_run_prints_the_same_table(self):
        run = self.lazyheap("run", "--stats", "--gc", "lgc", "--heap", 100, PREFIX)
        stats = self.lazyheap("--heap", 100, PREFIX, "-c", ":run", "-c", ":stats")
        self.assertEqual(run.stdout, "1\n")
        for text in (run.stderr, stats.stdout):
            self.assertRegex(text, r"Step 13,022 \(done\)(.*\n)+lgc +38 +91\.0 +12\.0 +[-0] +100 +9 ")

    def test_a_row_says_that_the_heap_ran_out(self):
        self.assertRegex(self.lazyheap(PREFIX, "-c", ":bench 100").stdout, r"\ntrim +out of heap at step 1,182\n")
        rows = records(self.lazyheap(PREFIX, "-c", ":bench 100 csv").stdout)
        self.assertEqual([row["collector"] for row in rows], [*COLLECTORS, *SHORTCUT_COLLECTORS])
        self.assertEqual([(row["outcome"], row["collections"]) for row in rows[1:3]], [("out of heap", ""), ("done", "38")])

    def test_a_name_stays_text_in_csv(self):
        for name, field in (('a,"b"\nc.scm', 'a,"b"\nc.scm'), ("=1+1.scm", "'=1+1.scm"), ("@x,y.scm", "'@x,y.scm")):
            self.lazyheap(self.write("(+ 1 2)", name), "-c", ":bench the table.csv", "-c", ":stats s.csv")
            for file, count in (("the table.csv", 6), ("s.csv", 1)):
                rows = records((self.folder / file).read_text())
                self.assertEqual([row["program"] for row in rows], [field] * count)

    def test_users_text_stays_text_in_the_plot(self):
        code = '(cons "]]></text><script>&\\\\" x)'
        program = f"(define (f x) (let ((p {code})) (if (pair? p) (+ (+ x 1) (+ x 2)) 0))) (f 1)"
        self.lazyheap(self.write(program, "<b>&\x01.scm"), "-c", ":profile p.svg")
        elements = list(ElementTree.parse(self.folder / "p.svg").iter())
        self.assertEqual({each.tag.rpartition("}")[2] for each in elements}, {"svg", "rect", "g", "path", "text"})
        self.assertLessEqual({f"{code} in f", "<b>&␁.scm:1:24"}, {each.text for each in elements})

    def test_the_profile_names_the_line_of_a_leak(self):
        site = self.reply(PREFIX, ":profile")["sites"][0]
        self.assertEqual((site["code"], site["source"]["line"]), ("(upto (+ a 1) b) in upto", 6))

    def test_bad_arguments_write_nothing(self):
        name = self.write("(+ 1 2)", "program.csv")
        commands = (":minheap ideal", ":bench 0", ":bench -1", ":stats 5", ":profile p.png", ":bench program.csv")
        for command in commands:
            self.assertIn("error:", self.lazyheap(name, "-c", command, status=1).stderr)
        self.assertEqual([path.read_text() for path in self.folder.iterdir()], ["(+ 1 2)"])


if __name__ == "__main__":
    unittest.main()
