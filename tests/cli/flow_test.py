"""The :flow command."""

import unittest

from product import SAMPLES, ProductTest

KEYS = ("terminates", "diverges", "finite", "error_free")


class Flow(ProductTest):
    def proved(self, file, *commands):
        reply = self.reply(file, *commands, ":flow")
        return {key for key in KEYS if reply[key] is True}

    def test_the_two_self_applications_under_each_strategy(self):
        for strategy in ("need", "name", "value"):
            for operand, ending in (("(lambda (y) y)", "terminates"), ("(lambda (x) (x x))", "diverges")):
                with self.subTest(strategy=strategy, operand=operand):
                    proved = self.proved(None, f":set strategy {strategy}", f":start ((lambda (x) (x x)) {operand})")
                    self.assertEqual(proved & {"terminates", "diverges", "error_free"}, {ending, "error_free"})

    def test_the_answer_follows_the_strategy(self):
        sample = SAMPLES / "strategies.scm"
        self.assertEqual(self.proved(sample), {"terminates", "finite", "error_free"})
        self.assertEqual(self.proved(sample, ":set strategy value"), {"diverges", "finite", "error_free"})

    def test_a_run_that_fails_terminates(self):
        self.assertEqual(self.proved(None, ":start (car 5)"), {"terminates", "finite"})

    def test_independence(self):
        file = self.write("(let* ((a (+ 1 2)) (b (* 3 4)) (c (+ a 1))) (+ b c))")
        replies = self.replies(file, ":flow independent c b", ":flow independent c a")
        self.assertEqual([reply["independent"] for reply in replies], [True, False])

    def test_an_expression_depends_on_its_function_even_inside_a_form_that_only_wraps_it(self):
        for form in ("(begin {})", "(and {})", "`,{}"):
            file = self.write("(define (g x) x) (define (h) 1)\n(list " + form.format("\n(g (h))") + ")")
            self.assertFalse(self.reply(file, ":flow independent 3:1 g")["independent"], form)

    def test_the_graph_is_printed_or_written(self):
        printed, written, refused = self.replies(SAMPLES / "church.scm", ":flow graph", ":flow graph g.dot", ":flow graph g.txt", status=1)
        self.assertIn("->", printed["dot"])
        text = (self.folder / written["file"]).read_text(encoding="utf-8")
        self.assertEqual(text.splitlines(), printed["dot"].splitlines())
        self.assertIn(".svg", refused["error"])


if __name__ == "__main__":
    unittest.main()
