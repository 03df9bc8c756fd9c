""":term, :reduce and :unreduce, and derivations as files."""

import re

from product import APPEND, IS_SANITIZED, SAMPLES, ProductTest

FIBS = SAMPLES / "fibs.scm"
DOUBLE = SAMPLES / "sharing.scm"
TAKE = ":start (take 3 (map add1 (from 1)))"


class Reducing(ProductTest):
    def text(self, file, *commands, status=0):
        """What the last command prints."""
        output = self.lazyheap(*[file] * bool(file), stdin="\n".join([*commands[:-1], ":rule seq", commands[-1]]),
                               status=status).stdout
        return output.split("a black hole.\n")[-1]

    def derivation(self, program, *settings):
        """The reason and the term of each reduction."""
        file = self.write(program)
        count = self.reply(file, *settings, ":reduce 1000")["reductions"]
        replies = self.replies(file, *settings, *[":reduce"] * count)[len(settings):]
        return [(reply["reason"], reply["term"]) for reply in replies]

    def reasons(self, program, *settings):
        return " ".join(reason for reason, _ in self.derivation(program, *settings))

    def test_a_derivation_with_sharing(self):
        self.assertEqual(self.text(DOUBLE, ":reduce 3"), """\
  (double (* 6 7))
= (+ x x)   where x = (* 6 7)      by double
                      ^^^^^^^
= (+ 42 42)                        by *
= 84                               by +
The run has ended, after 3 reductions.
""")

    def test_the_keys(self):
        first, rest, none = self.replies(DOUBLE, ":reduce", ":reduce 9", ":reduce")
        self.assertLessEqual(set(self.reply(DOUBLE, ":step")), set(first))
        self.assertEqual([first[key] for key in ("reductions", "term", "reason", "done")],
                         [1, "(letrec ((x (* 6 7))) (+ x x))", "double", False])
        self.assertEqual([rest[key] for key in ("reductions", "term", "reason", "value")], [2, "84", "+", "84"])
        self.assertEqual((none["reductions"], none["reason"]), (0, None))

    def test_an_endless_list_takes_few_reductions(self):
        reply = self.reply(None, TAKE, ":reduce 100")
        self.assertEqual((reply["reductions"], reply["value"]), (18, "(2 3 4)"))
        self.assertIn("\n= (cons 2 (take 2 (map add1 (from (+ 1 1)))))  ", self.text(None, TAKE, ":reduce 5"))

    def test_a_function_reads_as_its_call_while_it_chooses(self):
        program = "(define (sign n) (cond ((< n 0) -1) ((> n 0) (* 1 1)) (else 0))) (sign (+ 2 3))"
        self.assertEqual(self.derivation(program), [("+", "(sign 5)"), ("sign", "(* 1 1)"), ("*", "1")])
        self.assertEqual(self.reasons(program, ":set detail all"), "sign + < cond > cond *")

    def test_the_library_is_hidden_until_it_has_a_result(self):
        program = "(length (reverse '(1 2)))"
        self.assertEqual(self.reasons(program), "reverse length")
        self.assertEqual(self.reasons(program, ":set library show"),
                         "reverse append-reverse append-reverse append-reverse length length length + +")
        self.assertEqual(self.reasons("(foldr + 0 '(1 2))"), "foldr foldr foldr + +")

    def test_each_strategy(self):
        program = DOUBLE.read_text()
        self.assertEqual(self.reasons(program, ":set strategy name"), "double * * +")
        self.assertEqual(self.derivation(program, ":set strategy value"),
                         [("*", "(double 42)"), ("double", "(+ 42 42)"), ("+", "84")])

    def test_code_is_written_as_it_was(self):
        forms = [
            "(cadr (first x))", "(add1 (- x))", "(+ x 1 2)", "(and x (or y 1) 2)", "(when x 1)", "(unless x y)",
            "(cond (x 1) (y 2) (else 3))", "(list x y)", "'(1 (a . \"s\") ())", "(cons 1 (cons 2 nil))",
            "(let* ((a (f x)) (b (f a))) (f b))", "(letrec ((a (cons 1 a))) a)", "(λ (z) (z x))", "(seq x y)",
            "(g x y 1)", "(error \"no\" x)", "(error 'f \"no ~a\" x)", "(f (if x 1 2))", "(= x (mod y 2))",
        ]
        for form in forms:
            self.write(f"(define (f x) x) (define (g x . more) x) (lambda (x y) {form})")
            self.assertEqual(self.reply("program.scm", ":term")["term"], f"(lambda (x y) {form})")

    def test_the_term_is_right_whatever_the_program_has_named(self):
        programs = [
            "(define (merge a b) 0) (define (list . r) 0) (define (letrec a) a) (sort (cons 3 (cons 1 '(2))) <)",
            "(define (f x) (lambda (y) (let ((z y)) (lambda (y) (cons x (cons z y)))))) (((f f) (+ 1 1)) 3)",
            "(define (g) 1) (define (f h) (lambda (g) (+ g (h)))) ((f g) (* 2 3))",
            "(define (f cons if) (list cons if cons)) (let ((error (+ 1 2))) (f error (car (list error))))",
            "(define (twice f) (list f f)) (let ((named (lambda (x) x))) (map twice (list named (lambda () 1) car)))",
            "(define (f a . r) (if (null? r) a (list r a r))) (list (f 1) (f (+ 1 1) 3 (f 4)) (map f '(1) '(2)))",
            "(define (f x) (case (+ x 1) ((1 2) 'low) ((3) (cond (x => list))) (else (when #f 0)))) (map f '(0 2 5))",
            "(define (f g) (g (/ -7 2))) (list (f floor) (floor (/ -7 2)) (< 1 (+ 1 1) 3))",
            "#lang lazy\n(define nil 5) (!! (list (drop '(1 2 3) 1) (if 0 nil null) (sort '(2 1) <)))",
        ]
        for program in programs:
            for strategy in ("need",) if IS_SANITIZED else ("need", "name", "value"):
                with self.subTest(program, strategy=strategy):
                    options = ("--set", f"strategy={strategy}")
                    end = self.reply(self.write(program), ":run", options=options)
                    replies = self.replies("program.scm", *[":term", ":step"] * (end["step"] + 1), options=options)
                    terms = sorted({reply["term"] for reply in replies[::2]})
                    values = self.replies("program.scm", *terms, options=options)
                    self.assertEqual({term: value.get("value") for term, value in zip(terms, values)
                                      if value.get("value") != end["value"]}, {})

    def test_a_dropped_reference_is_a_call_of_error(self):
        term = self.reply(APPEND, ":goto 24", ":gc lgc", ":term")["term"]
        self.assertIn('(error "dropped by lgc at step 24")', term)
        self.assertEqual(self.reply(APPEND, term)["value"], "3")
        self.assertIn("⊥", self.text(APPEND, ":goto 24", ":gc lgc", ":term"))

    def test_a_call_that_a_collector_has_spoilt_reads_as_its_code(self):
        file = self.write("(define (f p q) (if (= (car p) 1) (if (= q 2) (cdr p) 0) 0)) (f (cons (- 2 1) 7) (+ 1 1))")
        before, _, after = self.replies(file, ":reduce 2", ":gc lgc", ":term")
        self.assertEqual(before["term"], "(f '(1 . 7) 2)")
        self.assertRegex(after["term"], r"^\(if \(= 2 2\) \(cdr \(cons \(error .*\) 7\)\) 0\)$")

    def test_steps_and_reductions_mix(self):
        for step in range(5):
            before, reply = self.replies(DOUBLE, f":goto {step}", ":term", ":reduce")[1:]
            self.assertEqual(reply["reductions"], 1)
            self.assertNotEqual(reply["term"], before["term"])
        self.assertEqual(self.reply(DOUBLE, ":reduce", ":step")["step"], self.reply(DOUBLE, ":reduce")["step"] + 1)

    def test_going_back_meets_the_same_terms(self):
        replies = self.replies(FIBS, ":reduce 0", *[":reduce"] * 20, *[":unreduce"] * 20, ":unreduce 5")
        states = [(reply["step"], reply["term"], reply["reason"]) for reply in replies]
        self.assertEqual(states[:20], states[21:41][::-1])
        self.assertEqual((replies[-1]["step"], replies[-1]["reductions"]), (0, 0))
        far = self.replies(self.write("(define (f n) (if (< n 0) n (f (+ n 1)))) (f 0)"),
                           ":reduce 300000", ":reduce 400000", ":gc", ":unreduce 400000")
        self.assertEqual((far[0]["step"], far[0]["term"]), (far[3]["step"], far[3]["term"]))

    def test_a_setting_applies_to_the_past_too(self):
        late = self.reply(FIBS, ":reduce 9", ":set detail all", ":goto 100", ":unreduce 3")
        early = self.reply(FIBS, ":set detail all", ":goto 100", ":unreduce 3")
        self.assertEqual(late, early)

    def test_breakpoints_and_limits_stop_it(self):
        stopped = self.reply(FIBS, ":break zipWith", ":reduce 100")
        self.assertEqual((stopped["breakpoint"], stopped["step"]),
                         (1, self.reply(FIBS, ":break zipWith", ":continue")["step"]))
        self.assertIn("max-steps", self.reply(FIBS, ":set max-steps 50", ":reduce 100", status=3)["error"])
        self.assertIn("whole number", self.reply(FIBS, ":reduce x", status=1)["error"])
        failed = self.reply(self.write("(+ (* 2 3) (car 5))"), ":reduce 9", status=1)
        self.assertEqual((failed["reductions"], failed["term"]), (1, "(+ 6 (car 5))"))

    def test_printing_a_cycle_is_a_reduction_now_and_then(self):
        reply = self.reply(None, ":start (letrec ((ones (cons 1 ones))) ones)", ":reduce 2")
        self.assertEqual((reply["reductions"], reply["reason"]), (2, "printing"))

    def test_commands_take_the_names_of_the_term(self):
        self.assertIn("xs11 = (zipWith + (cons 1 xs7) xs7)", self.text(FIBS, ":reduce 11", ":term"))
        _, shown, live, why, all_live = self.replies(
            FIBS, ":reduce 11", ":print xs7", ":live xs7", ":why xs11", ":live")
        self.assertEqual((shown["value"], why["live"]), ("(2 . _)", True))
        self.assertIn({"name": "xs7", "paths": live["paths"], "words": live["words"]}, all_live["names"])
        self.assertIn(":term", self.reply(FIBS, ":reduce", ":why nothing", status=1)["error"])

    def test_a_long_term_is_cut_around_its_redex_and_fits_the_width(self):
        for program in ("(define (deep n) (if (= n 0) 0 (+ n (deep (- n 1))))) (deep 300000)",
                        "(define (pile n a) (if (= n 0) a (pile (- n 1) (+ a n)))) (pile 300000 0)", "(from 1)"):
            lines = self.text(self.write(program), ":reduce 200000", ":reduce").splitlines()
            self.assertLessEqual(len(lines), 10, lines)
            self.assertLessEqual(max(map(len, lines)), 100, lines)
            self.assertIn("…", "".join(lines))
            self.assertEqual("^" in "".join(lines), "pile" not in program)  # a redex that is the whole term has no mark

    def test_a_deep_term_is_still_a_program(self):
        file = self.write("(define (pile n a) (if (= n 0) a (pile (- n 1) (+ a n)))) (pile 120000 0)")
        reduced, whole = self.replies(file, ":reduce 230000", ":term")
        self.assertTrue(reduced["truncated"])
        self.assertEqual(self.reply(file, whole["term"])["value"], "7200060000")

    def test_a_derivation_as_text_markdown_and_latex(self):
        replies = self.replies(DOUBLE, ":export all.txt", ":reduce 2", ":export a.txt", ":export a.md", ":export a.tex")
        files = {name: (self.folder / name).read_text() for name in ("all.txt", "a.txt", "a.md", "a.tex")}
        self.assertEqual([replies[i]["frames"] for i in (0, 2)], [4, 3])
        self.assertEqual(files["all.txt"].splitlines(), self.text(DOUBLE, ":reduce 3").splitlines()[:-1])
        self.assertEqual(files["a.md"], f"```text\n{files['a.txt']}```\n")
        self.assertIn(r"where~x~=~}\redex{\texttt{(*~6~7)}}\hfill by \texttt{double}", files["a.tex"])
        cut = self.reply(FIBS, ":set max-frames 5", ":export a.txt")
        self.assertEqual((cut["frames"], cut["truncated"]), (5, True))

    def test_a_programs_text_stays_text_in_a_derivation(self):
        self.replies(self.write(r'(define (f_$ x) (list x "```\\end{document}%")) (f_$ 1)'), ":export a.md",
                     ":export a.tex")
        self.assertTrue((self.folder / "a.md").read_text().startswith("````text\n"))
        latex = (self.folder / "a.tex").read_text()
        self.assertEqual(latex.count(r"\end{document}"), 1)
        self.assertEqual([code for code in re.findall(r"\\texttt\{((?:\\symbol\{\d+\}|[^{}])*)\}", latex)
                          if re.search(r"[$_%]", code)], [])
