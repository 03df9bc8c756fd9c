"""Each row of doc/limits.md, and what is left of a session after a runaway program."""

import json
import re
import resource
import unittest

from product import APPEND, IS_SANITIZED, ROOT, ProductTest

FROM = "(define (from n) (cons n (from (+ n 1))))"
LOOP = "(define (f n) (f n)) (f 0)"
RUNAWAYS = {
    "heap": FROM + "(define (f l) (if (null? l) 0 (f (cdr l)))) (let ((l (from 0))) (+ (f l) (f l)))",
    "stack": "(define (f n) (+ 1 (f n))) (f 0)",
    "printer": "(define (f n) (cons (f n) n)) (f 0)",
    "tree": "(define (f a n) (if (< n 0) a (f (cons a (cons n n)) (+ n 1)))) (f 0 0)",
}
LIMIT_OF = {"heap": "max-heap=20k", "stack": "max-stack=1", "printer": "max-stack=1", "tree": "max-heap=20k"}


class Settings(ProductTest):
    def assert_limit(self, text, setting, *options):
        error = self.run_text(text, "--set", setting, *options, status=3)
        self.assertIn(f"(the setting {setting.split('=')[0]})", error.stderr or error.stdout)

    def test_the_manual_has_each_limit_with_its_default(self):
        table = re.findall(r"^\| `(max-[a-z-]+)` \| (\S+) \|", (ROOT / "doc/limits.md").read_text(), re.MULTILINE)
        self.assertEqual(table, re.findall(r"^(max-\S+) +(\S+)", self.lazyheap("-c", ":set").stdout, re.MULTILINE))
        self.assertGreater(len(table), 10)

    def test_max_file(self):
        full = "1".ljust(1 << 20)
        self.assertEqual(self.run_text(full, "--set", "max-file=1").stdout, "1\n")
        self.assert_limit(full + " ", "max-file=1")
        for arguments in (["run", "/dev/zero"], ["-c", ":source /dev/zero"], []):
            process = self.lazyheap("--set", "max-file=1", *arguments, stdin=full + " ", status=3)
            self.assertIn("max-file", process.stderr)

    def test_max_tokens(self):
        self.assertEqual(self.run_text("(+ 1 2)", "--set", "max-tokens=5").stdout, "3\n")
        self.assert_limit("(+ 1 2)", "max-tokens=4")

    def test_max_nesting(self):
        self.assertEqual(self.run_text("(- (- 1))", "--set", "max-nesting=2").stdout, "1\n")
        self.assert_limit("(- (- 1))", "max-nesting=1")
        self.assertIn(":1:100001: error: nested", self.run_text("(" * 200_000, status=3).stderr)

    def test_the_budgets_of_the_analyses_cost_only_precision(self):
        text = FROM + "(define (f l) (car (cdr (cdr (cdr (cdr (cdr l))))))) (f (map (lambda (x) (* x x)) (from 0)))"
        for name, value in (("max-dfa-states", 4), ("max-flow-states", 1)):
            process = self.run_text(text, "--set", f"{name}={value}", "--set", "minefield=on")
            self.assertEqual(process.stdout, "25\n")
            self.assertRegex(process.stderr, f"^warning: .*{name}, {value}\\b")

    def test_runaways_meet_max_heap_or_max_stack(self):
        for name, text in RUNAWAYS.items():
            with self.subTest(name):
                self.assert_limit(text, LIMIT_OF[name])
        self.assert_limit(RUNAWAYS["heap"], "heap=100")

    def test_a_runaway_can_be_inspected_and_resumed(self):
        for name, text in RUNAWAYS.items():
            with self.subTest(name):
                commands = (":run", ":state", ":compare", ":svg a.svg", ":back", ":set max-heap 1M", ":set max-stack 9")
                options = ("--set", LIMIT_OF[name], "--set", "max-lookahead=1000")
                run, *rest = self.replies(self.write(text), *commands, ":step 9", options=options, status=3)
                self.assertIn(LIMIT_OF[name].split("=")[0], run["error"])
                self.assertEqual([reply.get("error") for reply in rest], [None] * len(rest))
                self.assertEqual(rest[-1]["step"], run["step"] + 8)

    def test_max_steps(self):
        self.assert_limit(LOOP, "max-steps=100")
        for command in (":run", ":continue", ":goto 500", ":trace", "(f 1)", ":minheap", ":bench", ":profile"):
            reply = self.reply(self.write(LOOP), command, options=("--set", "max-steps=100"), status=3)
            self.assertIn("max-steps", reply["error"])

    def test_max_lookahead(self):
        program = self.write("(define (f n) (f n)) (let ((x (f 0))) (+ x 1))")
        commands = (":set max-lookahead 50", ":step", ":compare", ":gc ideal", ":force x")
        _, _, compare, collect, force = self.replies(program, *commands, status=3)
        self.assertIsNone(compare["kept"]["ideal"])
        self.assertIn("max-lookahead", collect["error"])
        self.assertIn("max-lookahead", force["error"])
        process = self.lazyheap("run", APPEND, "--gc", "ideal", "--set", "max-lookahead=1", "--set", "minefield=on")
        self.assertEqual(process.stdout, self.lazyheap("run", APPEND).stdout)

    def test_max_print(self):
        self.assertEqual(self.reply(None, FROM, ":set max-print 10", "(from 1)")["value"], "(1 2 3 4 5 ...")

    def test_max_output(self):
        text = f'(define xs (cons "{"x" * 1000}" xs)) xs'
        self.assert_limit(text, "max-output=1", "--json")
        self.assertIn("max-output", self.reply(self.write(text), ":set max-output 1", ":run", status=3)["error"])

    def test_max_history_loses_no_step(self):
        commands = (":goto 1000", ":state", ":goto 400k", ":goto 1000", ":state")
        replies = self.replies(self.write(RUNAWAYS["heap"]), *commands, options=("--set", "max-history=1"))
        self.assertEqual(replies[1], replies[4])

    def test_max_nodes(self):
        drawn = []
        for most in (20, 60):
            dot = self.reply(self.write(RUNAWAYS["heap"]), f":set max-nodes {most}", ":goto 5000", ":dot")["dot"]
            drawn.append(len(re.findall(r'id="?cell-\d+', dot)))
            self.assertLessEqual(drawn[-1], most)
        self.assertLess(*drawn)


class FixedLimits(ProductTest):
    def test_integers(self):
        most = 2**62 - 1
        self.assertEqual(self.run_text(f"(list {most} (- {-most} 1))").stdout, f"({most} {-most - 1})\n")
        past = f"(list (+ {most} 1) {most + 1} (* {most} 2) (/ {-most - 1} -1) (- {most + 1} 1))"
        self.assertEqual(self.run_text(past).stdout, f"({most + 1} {most + 1} {2 * most} {most + 1} {most})\n")

    def test_numbers_and_strings(self):
        for text in (
            "(define (grow n) (if (< n 0) n (grow (* n n)))) (grow 3)",
            "(expt 3 (expt 10 30))",
            "(expt 2/3 100000000)",
            '(define (grow s) (seq s (grow (string-append s s)))) (grow "a")',
        ):
            with self.subTest(text):
                self.assertIn("overflow: a number may have 16,777,216 bits", self.run_text(text, status=3).stderr)

    def test_numbers_count_towards_the_heap(self):
        text = "(define (keep n xs) (seq n (keep (+ n 1) (cons n xs)))) (keep (expt 2 80000) nil)"
        error = self.run_text(text, "--gc", "rgc", "--set", "max-heap=1M", status=3).stderr
        self.assertIn("max-heap", error)

    def test_scripts(self):
        script = self.write(":source again", "again")
        self.assertIn("more than 16 deep", self.lazyheap("-c", f":source {script}", status=3).stderr)

    def test_snapshots(self):
        commands = (":set heap 200k", ":goto 700k", ":export a.json")
        self.assertIn("at most 100,000 cells", self.reply(self.write(RUNAWAYS["tree"]), *commands, status=3)["error"])

    def test_traces_in_json(self):
        reply = self.reply(self.write(LOOP), ":trace", status=3)
        self.assertEqual((len(reply["steps"]), reply["step"]), (100_000, 100_000))

    def test_messages(self):
        error = self.reply(None, FROM, '(error "all of" (from 0))', status=1)["error"]
        self.assertRegex(error, r"all of \(0 1 2 .{900,1000}\.\.\.$")

    def test_a_failed_run_names_the_expression_and_stays_there(self):
        faults = {"(/ x 0)": "division by zero", "(string-ref x 1)": "5 is not a string", "(car x)": "5 is not a pair"}
        for code, fault in faults.items():
            program = self.write(f"(define (f x) {code})\n(+ 1 (f 5))")
            run, state, value = self.replies(program, ":run", ":state", ":print x", status=1)
            self.assertRegex(run["error"], f"^program.scm:1:15: .*{fault}, in {re.escape(code)}$")
            self.assertEqual((state["step"], state["next"], value["value"]), (run["step"], code, "5"))


@unittest.skipIf(IS_SANITIZED, "ASan needs terabytes of address space")
class UnderUlimit(ProductTest):
    def within(self, megabytes, *arguments, **options):
        def limit():
            resource.setrlimit(resource.RLIMIT_AS, (megabytes << 20, megabytes << 20))

        return self.lazyheap(*arguments, status=3, preexec_fn=limit, **options)

    def test_a_run_names_the_settings(self):
        for name, text in RUNAWAYS.items():
            for megabytes in (32, 45, 64, 90):
                with self.subTest(name, megabytes=megabytes):
                    process = self.within(megabytes, "run", self.write(text))
                    self.assertRegex(process.stderr, "out of memory: .*max-heap and max-stack")

    def test_the_repl_survives_with_its_program(self):
        looks = (":watch w.html", ":state", ":compare", ":back", ":svg a.svg", ":heap all", ":gc", ":bench 100M")
        commands = (":break f", ":run", *looks, ":reset", ":continue", "(f (+ 1 2) 4 5)", ":set heap 4000M", ":run")
        for name, text in RUNAWAYS.items():
            for megabytes in (32, 50, 80):
                with self.subTest(name, megabytes=megabytes):
                    process = self.within(megabytes, "--json", self.write(text), stdin="\n".join(commands))
                    replies = [json.loads(line) for line in process.stdout.splitlines()]
                    self.assertEqual(len(replies), len(commands))
                    self.assertIn("out of memory", replies[1]["error"])
                    for reply in replies[2 : 2 + len(looks)]:
                        self.assertIn("memory", reply.get("error", "memory"))
                    self.assertEqual(replies[-4]["breakpoint"], 1)
                    self.assertIn("f takes", replies[-3]["error"])

    def test_a_program_too_large_to_load(self):
        large = self.write("(list " + "(+ 1 2) " * 300_000 + ")")
        self.assertIn("max-tokens", self.within(48, "run", large).stderr)
        self.assertIn("max-tokens", json.loads(self.within(48, "run", "--json", large).stdout)["error"])
        process = self.within(48, APPEND, stdin=f":load {large}\n:run")
        self.assertIn("max-tokens", process.stderr)
        self.assertIn(self.lazyheap("run", APPEND).stdout, process.stdout)
