"""The checks that stand between a measurement and doc/results.md."""

import unittest

import results


def measured(name, *heaps):
    runs = {collector: {"seconds": 1.0} for collector in results.COLLECTORS}
    return results.Measured(name, dict(zip(results.COLLECTORS + results.SHORTCUTS, heaps)), runs, runs, {}, 100, heaps[3])


class ResultsTest(unittest.TestCase):
    def test_lgc_must_not_need_more_than_trim_or_rgc(self):
        results.check_order("level", {"rgc": 5, "trim": 5, "lgc": 5})
        for heap in ({"rgc": 9, "trim": 5, "lgc": 6}, {"rgc": 5, "trim": 9, "lgc": 6},
                     {"rgc": 9, "trim": 9, "lgc": 6, "lgc+": 7}):
            self.assertRaises(results.BenchmarkError, results.check_order, "worse", heap)

    def test_last_must_be_constant_with_blackholing_and_linear_without(self):
        self.assertEqual(results.growth_of_last({1: (9, 5), 2: (11, 5), 4: (15, 5)}), 2)
        for heaps in ({1: (9, 5), 2: (11, 6)}, {1: (9, 5), 2: (9, 5)}, {1: (9, 5), 2: (11, 5), 4: (99, 5)}):
            self.assertRaises(results.BenchmarkError, results.growth_of_last, heaps)

    def test_findings_follow_the_figures(self):
        figures = [measured("a", 800, 100, 100, 100, 50, 50), measured("b", 900, 900, 900, 300, 400, 200)]
        text = " ".join(results.findings(figures).split())
        self.assertIn("or more on b (2.00×). `trim+` needs less than the paper's `lgc` on a (2.00×).", text)
        self.assertIn("all of the gain** on a (8.00×).", text)
        self.assertIn("(1% at most) on a.", text)
        self.assertIn("10% or more** over `trim` on b (3.00×).", text)

    def test_the_finding_for_haskell_follows_the_figures(self):
        text = " ".join(results.haskell_finding({"a": 1.0, "b": 8.0, "c": 1.0}).split())
        self.assertIn("1 of the 3 Haskell programs**: b (8.00×). It gains nothing (1% at most) on a and c.", text)
        self.assertIn("2.00 times the heap of `lgc+` in the geometric mean, and 1.00 times in the median", text)

    def test_the_last_section_is_added_or_replaced(self):
        for old in ("# Page\n", "# Page\n\n## Last\n\nold\n"):
            self.assertEqual(results.with_last_section(old, "## Last", "## Last\n"), "# Page\n\n## Last\n")


if __name__ == "__main__":
    unittest.main()
