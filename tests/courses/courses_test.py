"""Programs in the style of SICP's section 3.5 and of Lazy Racket homework.

NAME.out holds what the real system prints: `racket NAME.rkt`, or MIT Scheme 12 for NAME.scm.
tests/peers/peers_test.py checks that where those are installed.
"""

import re
import unittest
from pathlib import Path

from product import COLLECTORS, IS_SANITIZED, SHORTCUT_COLLECTORS, ProductTest

FOLDER = Path(__file__).resolve().parent / "programs"
PROGRAMS = sorted(path for path in FOLDER.iterdir() if path.suffix != ".out" and path.with_suffix(".out").exists())
LONG = re.compile("big|primes|hamming|monte|ramanujan|triples|sieve|rackunit|chars|automaton|racket-series")


class Courses(ProductTest):
    def check(self, path, *options):
        with self.subTest(path.name, options=options):
            result = self.lazyheap("run", *options, path)
            self.assertEqual((result.stdout, result.stderr), (path.with_suffix(".out").read_text(encoding="utf-8"), ""))

    def test_each_prints_what_the_real_system_prints(self):
        self.assertGreaterEqual(len(PROGRAMS), 30)
        for path in PROGRAMS:
            self.check(path)

    def test_the_shorter_ones_in_the_minefield(self):
        """Each meets lgc+, and one of the other collectors in turn."""
        others = COLLECTORS + SHORTCUT_COLLECTORS[:1]
        for number, path in enumerate(path for path in PROGRAMS if not LONG.search(path.name)):
            for collector in ("lgc+",) if IS_SANITIZED else ("lgc+", others[number % len(others)]):
                self.check(path, "--gc", collector, "--set", "minefield=on")


if __name__ == "__main__":
    unittest.main()
