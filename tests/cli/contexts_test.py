"""Liveness for each call: what it saves, and that the copies of functions never show."""

from product import SAMPLES, ProductTest

OFF = ("--set", "contexts=off")
COUNT = "(define (count xs n) (if (null? xs) n (seq n (count (cdr xs) (+ n 1)))))\n"
# The table is an element of `rows`, of which only the spine is needed. `other` is printed.
USES = (
    COUNT
    + """{definitions}
(define (report size)
  (let* ((table (range 0 size)) (rows {rows}))
    (seq rows (seq (count table 0) (cons (length rows) {other})))))
(report 1)"""
)
ROWS = "(list 1 table 2)"
COPY = "(define (copy xs) (if (null? xs) nil (cons (car xs) (copy (cdr xs)))))"
TWO_USES = {
    "the user's own function": (COPY, f"(copy {ROWS})", "(copy '(1 2))"),
    "through a wrapper": (COPY + "(define (outer xs) (copy xs))", f"(outer {ROWS})", "(outer '(1 2))"),
    "mutual recursion": (
        """(define (odds xs) (if (null? xs) nil (cons (car xs) (evens (cdr xs)))))
                            (define (evens xs) (if (null? xs) nil (cons (car xs) (odds (cdr xs)))))""",
        f"(odds {ROWS})",
        "(evens '(1 2))",
    ),
    "a named let": (
        "(define (copy ys) (let go ((xs ys)) (if (null? xs) nil (cons (car xs) (go (cdr xs))))))",
        f"(copy {ROWS})",
        "(copy '(1 2))",
    ),
    "map": ("", f"(map identity {ROWS})", "(map identity '(1 2))"),
    "filter with two tests": ("", f"(filter (lambda (x) #t) {ROWS})", "(filter list? '((1) 2))"),
    "foldr": ("", f"(foldr cons nil {ROWS})", "(foldr cons nil '(1 2))"),
    "a function that is passed on": (
        "(define (keep p xs) (filter p xs))",
        f"(keep (const #t) {ROWS})",
        "(keep list? '((1) 2))",
    ),
    "a function as a value": (COPY + "(define (call f x) (f x))", f"(call copy {ROWS})", "(call copy '(1 2))"),
}


class Contexts(ProductTest):
    def minimum(self, file, size, options=()):
        return self.reply(file, f":start (report {size})", ":minheap lgc", options=options)["cells"]["lgc"]

    def assert_constant_space(self, file):
        self.assertLessEqual(self.minimum(file, 3000), min(self.minimum(file, 300), 30))

    def test_an_unrelated_call_of_append_costs_nothing(self):
        self.assert_constant_space(SAMPLES / "leaks/two-uses.scm")
        self.assertGreater(self.minimum(SAMPLES / "leaks/two-uses.scm", 300, OFF), 600)

    def test_other_functions_that_are_used_in_two_ways(self):
        for name, (definitions, rows, other) in TWO_USES.items():
            with self.subTest(name):
                file = self.write(USES.format(definitions=definitions, rows=rows, other=other))
                self.assert_constant_space(file)
                self.assertGreater(self.minimum(file, 300, OFF), 600)

    def test_copies_that_cannot_all_fit_go_to_the_small_functions(self):
        tower = "(define (t0 f) (f 1))" + "".join(f"(define (t{i + 1} f) (+ (t{i} f) (t{i} f)))" for i in range(60))
        file = self.write(
            USES.format(
                definitions=tower,
                rows=f"(filter (lambda (x) #t) {ROWS})",
                other="(if (= size 0) (t60 add1) (filter list? '((1) 2)))",
            )
        )
        self.assert_constant_space(file)
        self.assertNotIn("warnings", self.reply(file, ":reset"))

    def test_copies_that_would_overflow_the_flow_analysis_are_given_up(self):
        file = self.write(
            "(define (twice f x) (f (f x))) (define (four f x) (twice f (twice f x)))"
            "(list " + "(four add1 0) " * 20 + ")"
        )
        least = next(
            states
            for states in range(100, 2000, 50)
            if not self.lazyheap("run", *OFF, "--set", f"max-flow-states={states}", file).stderr
        )
        self.assertEqual(self.lazyheap("run", "--set", f"max-flow-states={least}", file).stderr, "")

    def test_no_copy_shows(self):
        file = self.write(
            COPY
            + """(define (adder n) (lambda (x) (+ x n)))
            (list (length (copy '(1 2))) (copy '(3)) (adder 1) ((adder 2) 3) (eq? copy copy)
                  (map (adder 3) '(1)) (length (map copy '((1)))) ((adder 4) 1 2))"""
        )
        commands = [
            ":break copy",
            *[":continue", ":stack", ":term"] * 6,
            ":reset",
            ":trace 400",
            ":anf",
            ":summary copy",
            ":grammar map",
            ":flow",
            ":reset",
            ":reduce 30",
        ]
        transcripts = [
            self.lazyheap("--gc", "rgc", *options, file, stdin="\n".join(commands), status=1).stdout
            for options in ((), OFF)
        ]
        self.assertIn("#<procedure", transcripts[0])
        without_demands = [[line for line in text.splitlines() if not line.startswith("    ")] for text in transcripts]
        self.assertEqual(*without_demands)

    def test_why_names_the_use_in_this_call(self):
        file = self.write(
            """(define (pair-up a b) (seq b (cons (car a) (cdr a))))
            (let ((p (cons 1 2)) (q (cons 3 4))) (+ (car (pair-up p (+ 1 1))) (cdr (pair-up q (+ 2 2)))))"""
        )
        replies = self.replies(file, ":break pair-up", *[":continue", ":live a", ":why a"] * 2)
        self.assertEqual([reply["paths"] for reply in replies[2::3]], ["ε|0", "ε|1"])
        for reply, use in zip(replies[3::3], ("(car a)", "(cdr a)")):
            self.assertIn(use, str(reply))
