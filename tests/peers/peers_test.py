#!/usr/bin/env python3
"""The translators keep lazyheap's meaning where the peers' own would differ."""

import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

import confirm
import haskell
import lazy_racket
import mit
from lazy_racket import Outcome
from product import IS_SANITIZED
from sexp import TranslationError

DEFINITIONS = """
#| a #| nested |# comment |#
(define early late)
(define late (cons 1 late))
(define (length xs) 'mine)
(define (reverse a b) b)
(define (three) 3)
"""

FIRST_ORDER = {
    "(list (if 0 1 2) (or 0 5) (and 1 2) (not 0) (cond [0 1] [7] [else 3]))": "(2 5 2 #t 7)",
    "(list (/ -7 2) (mod -7 2) (modulo -7 2) (- 1) (- 9 1 2))": "(-3 -1 1 -1 6)",
    """(list (= 'a 'a) (= 1 nil) (eq? "a" "a") (eq? 'a "a") (eq? late late))""": "(#t #f #t #f #f)",
    """(list () null true '(a "b;\\"" . 3))""": '(() () #t (a "b;\\"" . 3))',
    "(list (length nil) (reverse (car nil) (three)) (take 2 early))": "(mine 3 (1 1))",
    "(let ((x 1)) (let ((x (+ x 1)) (y x)) (let* ((x (* x 5)) (z x)) (list x y z))))": "(10 1 10)",
    "(letrec ((a b) (b (cons 2 a))) (take 3 a))": "(2 2 2)",
    "(let x <- (cons 4 x) in (letrec (y <- (cadr x)) in (return y)))": "4",
    "(let ((shared (range 1 3))) (list shared shared (take 5 shared) (drop 5 shared)))": "((1 2) (1 2) (1 2) ())",
    "(list (sum (range 0 5)) (last (list (car nil) 2)) (seq (cons (car nil) 1) 3))": "(10 2 3)",
    "(if #t 1 (list (unknown 1) unknown (three 4)))": "1",
}

HIGHER_ORDER = {
    "(list (scanl + 0 (range 4)) (foldl1 - (range 9 0 -4)) (merge '(1 4) '(2) <))": "((0 0 1 3 6) 3 (1 2 4))",
    "(let loop ([n 3] [unused (car nil)]) (if (= n 0) 'done (loop (- n 1) unused)))": "done",
    "(take-while (λ (x) (< x 9)) (drop-while odd? (iterate (lambda (x) (* x 2)) 1)))": "(2 4 8)",
    "(letrec ((fibs (cons 0 (cons 1 (zip-with + fibs (cdr fibs)))))) (take 6 fibs))": "(0 1 1 2 3 5)",
    "(zip (map - (filter even? (range 1 6))) late)": "((-2 . 1) (-4 . 1))",
    "((lambda (n) (define a b) (define (f) a) (define b n) (foldr + (f) '(1 2))) 4)": "7",
}


def setUpModule():
    if IS_SANITIZED:
        raise unittest.SkipTest("these do not run lazyheap")


def program(cases):
    return DEFINITIONS + "\n".join(cases), "".join(value + "\n" for value in cases.values())


@unittest.skipUnless(lazy_racket.available(), "racket is not installed")
class Racket(unittest.TestCase):
    def test_values(self):
        source, expected = program(FIRST_ORDER | HIGHER_ORDER)
        others = ["#lang lazy\n(if 0 1 2)", "(define (and a b) b) (define (list) 1) (define (main) (and #f (list)))"]
        outcomes = lazy_racket.run_batch([source, *others])
        self.assertEqual(outcomes, [Outcome(expected), Outcome("1\n"), Outcome("1\n")])

    def test_a_failure_stays_in_its_program(self):
        failing = ["(list 1 (seq (car nil) 2))", "(", "(if)", "(unknown)", "(define (f) (f)) (f)"]
        *failures, last = lazy_racket.run_batch([*failing, "5"], seconds=2)
        self.assertTrue(all(outcome.error for outcome in failures), failures)
        self.assertEqual(failures[0].output, "(1 ")
        self.assertEqual(last, Outcome("5\n"))


class Courses(unittest.TestCase):
    """The outputs in tests/courses are those of the real systems."""

    def programs(self, suffix):
        outputs = sorted((Path(__file__).resolve().parents[1] / "courses" / "programs").glob("*.out"))
        found = {path.with_suffix(suffix): path.read_text(encoding="utf-8") for path in outputs}
        return {path: output for path, output in found.items() if path.exists()}

    @unittest.skipUnless(lazy_racket.available(), "racket is not installed")
    def test_racket(self):
        for path, expected in self.programs(".rkt").items():
            with self.subTest(path.name):
                self.assertEqual(subprocess.check_output(["racket", path], encoding="utf-8", timeout=120), expected)

    @unittest.skipUnless(mit.available(), "mit-scheme is not installed")
    def test_mit_scheme(self):
        for path, expected in self.programs(".scm").items():
            with self.subTest(path.name):
                self.assertEqual(mit.run(path), Outcome(expected))


class Haskell(unittest.TestCase):
    @unittest.skipUnless(haskell.available(), "ghc is not installed")
    def test_values(self):
        source, expected = program(FIRST_ORDER)
        with tempfile.TemporaryDirectory() as folder:
            shutil.copytree(haskell.SUPPORT, folder, dirs_exist_ok=True)
            Path(folder, "Main.hs").write_text(haskell.translate(source))
            subprocess.run(["ghc", "-v0", "-o", "main", "Main.hs"], cwd=folder, check=True)
            self.assertEqual(subprocess.check_output([Path(folder, "main")], text=True), expected)

    def test_functions_as_values_are_refused(self):
        for source in [*HIGHER_ORDER, "(define (f g) (g 1))"]:
            with self.subTest(source), self.assertRaises(TranslationError):
                haskell.translate(source)


class Confirm(unittest.TestCase):
    def test_only_agreement_passes(self):
        self.assertFalse(confirm.complaints("1\n", {"a": Outcome("1\n")}))
        self.assertFalse(confirm.complaints(None, {"a": Outcome("1\n"), "b": Outcome("1\n")}))
        self.assertTrue(confirm.complaints("1\n", {"a": Outcome("1\n"), "b": Outcome("2\n")}))
        self.assertTrue(confirm.complaints("1\n", {"a": Outcome("1\n", "failed")}))
        self.assertTrue(confirm.complaints(None, {"a": Outcome("1\n")}))


if __name__ == "__main__":
    unittest.main()
