"""Runs each program of tests/language and samples, and compares what it prints with its comments.

`; expect: TEXT` is a line of output, unless NAME.out holds them. `; expect warning: TEXT` and `; expect error: TEXT` are parts of
what goes to standard error. To add a test of the language, add a file.
"""

import re
import unittest

from product import COLLECTORS, IS_SANITIZED, ROOT, SAMPLES, ProductTest

LANGUAGE = sorted((ROOT / "tests" / "language").glob("*.scm"))
LESSONS = sorted([*SAMPLES.glob("*.scm"), *SAMPLES.glob("streams/*.scm")])
PAPERS = sorted(SAMPLES.glob("papers/*.scm"))
LARGE = sorted(set(SAMPLES.glob("*/*.scm")) - set(PAPERS + LESSONS))
# Under the sanitizers, which are slow, the property tests try the other collectors.
TRIED = ("lgc",) if IS_SANITIZED else COLLECTORS


def comments(path, kind=""):
    return re.findall(rf"; expect{kind}: (.*)", path.read_text(encoding="utf-8"))


class Programs(ProductTest):
    def check(self, path, *options):
        with self.subTest(program=path.name, options=options):
            messages = comments(path, " error") + comments(path, " warning")
            result = self.lazyheap("run", *options, path, status=1 if comments(path, " error") else 0)
            long_output = path.with_suffix(".out")
            expected = long_output.read_text().splitlines() if long_output.exists() else comments(path)
            self.assertTrue(expected or messages)
            self.assertEqual(result.stdout.splitlines(), expected)
            for message in messages:
                self.assertIn(message, result.stderr)
            self.assertEqual(len(re.findall("(?:error|warning): ", re.sub(r".*\|.*", "", result.stderr))), len(messages))

    def test_each_prints_what_it_expects(self):
        for path in LANGUAGE + LESSONS + PAPERS:
            self.check(path)

    def test_each_collector_in_minefield_mode(self):
        for path in LANGUAGE + LESSONS + PAPERS:
            for collector in TRIED:
                self.check(path, "--gc", collector, "--set", "minefield=on")

    def test_with_everything_a_closure(self):
        for path in LANGUAGE + LESSONS + PAPERS:
            self.check(path, "--set", "thunks=all", "--set", "minefield=on")

    def test_large_samples_under_each_collector(self):
        """A collection before each of their millions of steps would take hours, so that stops early."""
        for path in LARGE:
            for collector in TRIED:
                self.check(path, "--gc", collector)
                with self.subTest(program=path.name, collector=collector):
                    result = self.lazyheap("run", "--gc", collector, "--set", "minefield=on", "--set", "max-steps=3000", path, status=3)
                    self.assertIn("stopped after 3000 steps", result.stderr)

    def test_each_lesson_can_be_typed_as_its_comment_says(self):
        failures = {"loop": "<<loop>>", "repmin": "<<loop>>", "two-loops": "BANG"}
        for path in LESSONS:
            with self.subTest(sample=path.name):
                typed = re.findall(r"^;   ([:(].*?)(?:  .*)?$", path.read_text(encoding="utf-8"), re.MULTILINE)
                self.assertGreater(len(typed), 1)
                wanted = failures.get(path.stem)
                replies = self.replies(path, *typed, status={None: 0, "<<loop>>": 1, "BANG": 4}[wanted])
                errors = [reply["error"] for reply in replies if not reply["ok"]]
                self.assertEqual([wanted in error for error in errors], [True] if wanted else [])

    def test_force_writes_its_value_however_the_program_prints(self):
        replies = self.replies(LESSONS[0], ':start (for-each display (list "a" "b"))', ":step 2", ":force @2", ":run")
        self.assertEqual([reply["value"] for reply in replies[2:]], ['("a" "b")', "ab"])


class Errors(ProductTest):
    def test_an_error_has_file_line_column_source_and_caret(self):
        result = self.run_text("(define (f λs)\n\t(+ λs (car λs)))\n(f 5)\n", status=1)
        self.assertEqual(
            result.stderr,
            "program.scm:2:8: error: 5 is not a pair, in (car λs)\n"
            "   2 |  (+ λs (car λs)))\n"
            "     |        ^^^^^^^^\n",
        )

    def test_each_mistake_is_named_at_its_place(self):
        for text, message in {
            "(+ 1 2))": "1:8: error: this closing parenthesis has no opening one",
            "(+ 1 2]": "1:7: error: this ] does not match the ( at line 1, column 1",
            '(f "abc': "1:4: error: this string is never closed",
            "1 #| x": "1:3: error: this comment has no closing |#",
            "'(1 . 2 3)": "1:9: error: only one datum may follow a dot",
            "(. 1)": "1:2: error: a dot belongs before",
            "(f ')": "1:5: error: a datum is missing",
            "(+ 1 . 2)": "1:1: error: expected an expression, not a dotted list",
            "(list #b)": "1:7: error: ",
            "(if 1)": "1:1: error: expected (if TEST THEN ELSE)",
            "(let ((x)) x)": "1:7: error: expected a binding",
            "(let x <- 1 x)": "1:1: error: expected (let NAME <- VALUE in BODY)",
            "(let ((x 1) (x 2)) x)": "1:14: error: x is bound twice here",
            "(lambda (x x) x)": "1:12: error: x is bound twice here",
            "(lambda (1) 1)": "1:10: error: expected the name of a parameter",
            "(define)": "1:1: error: expected (define NAME VALUE)",
            "(define 5 1)": "1:9: error: expected a name to define",
            "(+ 1 (define x 2))": "1:6: error: expected an expression",
            "(cond (else 1) (2 3))": "1:16: error: expected no clause after else",
            "(list 1 nope)": "1:9: error: unknown name nope",
            "(map if '(1))": "1:6: error: if is a special form, not a value",
            "(define (f x) x) (f)": "1:18: error: f takes 1 operand, not 0",
            "((lambda (x) x) 1 2)": "1:1: error: λ (x) takes 1 operand, not 2",
            "(5 1)": "1:1: error: 5 is not a function",
            '(+ 1 "a")': '1:1: error: "a" is not a number',
            "(mod 1 0)": "1:1: error: division by zero, in (mod 1 0)",
            "(+ 1 (last nil))": "1:6: error: () is not a pair, in (cdr xs) of the prelude's last",
            '(error "bad:" (list (+ 1 2) "s"))': '1:1: error: bad: (3 "s")',
            "(error 'f \"no ~a\" (+ 1 2))": "1:1: error: f: no 3",
            "(error (from 1))": "1:1: error: (1 2 3 4 5",
            "(define (f) 1)": "has no expression to run",
        }.items():
            with self.subTest(text):
                self.assertIn(message, self.run_text(text, status=1).stderr)

    def test_output_before_a_failure_stays_and_later_expressions_do_not_run(self):
        self.assertEqual(self.run_text("1 (list 2 (car 0)) 3", status=1).stdout, "1\n(2 ")

    def test_a_recursion_a_million_deep_finishes(self):
        text = "(define (depth n) (if (= n 0) 0 (+ 1 (depth (- n 1))))) (depth 1000000)"
        self.assertEqual(self.run_text(text).stdout, "1000000\n")


if __name__ == "__main__":
    unittest.main()
