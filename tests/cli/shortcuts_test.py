"""trim+ and lgc+: the leaks that they mend, and what their shortcuts must not change."""

import json

from product import SAMPLES, SHORTCUT_COLLECTORS, ProductTest

SELECTOR, RETURNS = SAMPLES / "leaks/selector.scm", SAMPLES / "leaks/returns.scm"
# p is a copy of the pair q. Only the car is used through one, and only the cdr through the other.
COPIES = """(define (same x) x)
(define (both a b) (+ (car (car a)) (car (cdr b))))
(let* ((q (cons (list 1) (list 2))) (p (same q))) (seq p (both p q)))"""


class Shortcuts(ProductTest):
    def minimum(self, file, expression):
        return self.reply(file, f":start {expression}", ":minheap lgc trim+ lgc+")["cells"]

    def assert_survives(self, program, expected, status=0):
        """With a collection before every step, and with just one at each step in turn."""
        file = self.write(program)
        for strategy in ("need", "name") if status == 0 else ("need",):
            options = ("--set", f"strategy={strategy}")
            steps = self.replies(file, ":run", ":state", options=options, status=status)[1]["step"]
            for gc in SHORTCUT_COLLECTORS:
                commands = [line for step in range(steps) for line in (":reset", f":step {step}", f":gc {gc}", ":run")]
                replies = self.replies(file, *commands, options=options, status=status)[3::4]
                replies.append(self.reply(file, ":run", options=(*options, "--gc", gc, "--set", "minefield=on"),
                                          status=status))
                for reply in replies:
                    self.assertIn(expected, reply.get("value") or reply["error"], (strategy, gc))

    def test_the_classic_leaks_need_no_more_cells_at_ten_times_the_input(self):
        for file, call in ((SELECTOR, "(count (without-break {}) 0)"), (RETURNS, "(has? {} (from 1))")):
            small, large = (self.minimum(file, call.format(size)) for size in (100, 1000))
            self.assertGreater(large["lgc"], 1000)
            for gc in SHORTCUT_COLLECTORS:
                self.assertLessEqual(large[gc], min(small[gc], 40), (file.name, gc))

    def test_long_lived_data_is_not_copied_again_and_again_unless_a_collector_is_named(self):
        file = self.write("""(define (total xs n) (if (null? xs) n (seq n (total (cdr xs) (+ n (car xs))))))
            (define (rounds k xs) (if (= k 0) 0 (+ (total xs 0) (rounds (- k 1) xs))))
            (rounds 12 (map (let ((a 1) (b 2) (c 3)) (lambda (x) (+ x (- c a b)))) (range 0 100000)))""")
        touched = []
        for options in ((), ("--gc", "lgc+")):
            reply = self.lazyheap("run", "--stats", *options, file)
            self.assertEqual(reply.stdout, f"{12 * sum(range(100000))}\n")
            _, collections, _, each, *_ = reply.stderr.splitlines()[3].replace(",", "").split()
            touched.append(int(collections) * float(each))
        self.assertLess(touched[0], touched[1] / 2)

    def test_a_selector_in_a_let_of_a_waiting_frame_holds_nothing(self):
        call = "(let* ((p (first-line (text 1000))) (a (car p)) (b (cdr p))) (if (> (count a 0) 5) b 0))"
        self.assertLessEqual(self.minimum(SELECTOR, call)["lgc+"], 40)

    def test_a_foreign_closure_in_the_slot_of_a_let_is_not_refined(self):
        self.assert_survives("""(define (make xs) (cons 0 (length xs)))
            (define (use p t) (let ((n (cdr p))) (seq p (if t (+ n 1) 0))))
            (use (make (list 1 2 3)) (= 1 1))""", "4")

    def test_selectors_that_need_themselves_still_loop(self):
        for program in ("(letrec ((p (cons a 1)) (a (car p))) (+ 1 a))",
                        "(letrec ((p (cons b a)) (a (car p)) (b (cdr p))) (+ 1 a))",
                        "(letrec ((a (car b)) (b (cdr a))) (+ 1 a))",
                        "(letrec ((p (cons b 1)) (a (car p)) (b (cdr a))) (+ 1 a))"):
            self.assert_survives(program, "<<loop>>", status=1)
        self.assert_survives("(letrec ((p (cons a (cdr q))) (a (car p)) (q (cons a 5))) (+ 1 (cdr p)))", "6")

    def test_a_selector_of_what_is_no_pair_still_fails(self):
        self.assert_survives("(let* ((p (cons 5 1)) (a (car (car p)))) (+ 1 a))", "pair", status=1)

    def test_a_selector_of_a_function_keeps_what_that_uses(self):
        self.assert_survives("(define t (list 4)) (define (f) (car t)) (let ((g (car (cons f 0)))) (+ 1 (g)))", "5")

    def test_a_selector_of_a_dropped_field_is_dropped_by_whoever_dropped_that(self):
        # lgc drops the car of p, and the selector is made afterwards, although nothing will need it.
        file = self.write("""(define (first a b) (seq (+ 0 0) a))
            (let ((p (cons (+ 1 2) 4))) (let ((a (car p))) (first (cdr p) a)))""")
        commands = (":step 2", ":gc lgc", ":step", ":gc trim+", ":print a", ":run")
        text = self.lazyheap(file, *(word for command in commands for word in ("-c", command))).stdout
        self.assertEqual(text.splitlines()[-2:], ["⊥, dropped by lgc at step 2", "4"])

    def test_copies_that_have_lost_different_fields_become_one_pair_with_both(self):
        file = self.write(COPIES)
        for gc in SHORTCUT_COLLECTORS:
            _, _, before, merged, end = self.replies(file, ":break both", ":continue", ":gc lgc", f":gc {gc}", ":run")
            self.assertEqual((len(merged["shortcuts"]["copies"]), merged["kept"]), (1, before["kept"] - 1))
            self.assertEqual(end["value"], "3")

    def test_a_long_chain_of_selectors_needs_no_c_stack(self):
        program = """(define (nth n xs) (if (= n 0) xs (nth (- n 1) (cdr xs))))
            (letrec ((ring (cons 1 ring)) (stuck (from 1))) (+ (car (nth 900000 ring)) (car (nth 300000 stuck))))"""
        self.assertEqual(self.lazyheap("run", self.write(program)).stdout, "300002\n")

    def test_a_full_stack_squeezes_the_returns(self):
        options = ("--set", "max-stack=1", "--heap", "2M", self.write(RETURNS.read_text().replace("1000", "100000")))
        self.assertEqual(self.lazyheap("run", *options).stdout, "#t\n")
        self.assertIn("max-stack", self.lazyheap("run", "--gc", "lgc", *options, status=3).stderr)
        deep = self.write("(define (depth n) (+ 1 (depth n))) (depth 0)")
        self.assertIn("max-stack", self.lazyheap("run", "--set", "max-stack=1", deep, status=3).stderr)

    def test_gc_says_what_it_removed_and_back_undoes_it(self):
        _, before, view, done, after, _, undone = self.replies(
            RETURNS, ":step 60", ":state", ":compare", ":gc lgc+", ":state", ":back", ":state")
        self.assertEqual(before["frames"] - after["frames"], len(done["shortcuts"]["frames"]))
        self.assertGreater(len(done["shortcuts"]["frames"]), 1)
        self.assertLessEqual({cell for ids in done["shortcuts"].values() for cell in ids}, set(done["reclaimed"]))
        self.assertEqual((after["cells"], undone), (view["collectors"]["lgc+"]["kept"], before))
        self.assertRegex(self.lazyheap(SELECTOR, "-c", ":step 150", "-c", ":gc lgc+").stdout, r"Selectors .*: @\d")

    def test_history_replays_the_shortcuts(self):
        options = ("--gc", "lgc+", "--heap", 30)
        states = self.replies(SELECTOR, ":step 900", ":state", ":run", ":goto 900", ":state", ":term", options=options)
        self.assertEqual(states[1], states[4])
        self.assertEqual(self.reply(SELECTOR, states[5]["term"])["value"], "403")

    def test_only_stepping_stays_with_lgc_unless_a_collector_is_named(self):
        self.assertEqual(self.lazyheap("run", "--heap", 40, RETURNS).stdout, "#t\n")
        self.assertEqual(self.reply(RETURNS, ":set heap 40", "(has? 1000 (from 1))")["value"], "#t")
        for commands in ([":run"], [":set gc lgc", "(has? 1000 (from 1))"]):
            self.assertIn("heap", self.reply(RETURNS, ":set heap 40", *commands, status=3)["error"])

    def test_the_released_keys_name_the_same_collectors(self):
        compare, minimum = self.replies(RETURNS, ":compare", ":minheap")
        self.assertEqual(list(compare["kept"]), ["rgc", "trim", "mixed", "lgc", "ideal"])
        self.assertEqual(list(minimum["cells"]), ["rgc", "trim", "mixed", "lgc"])

    def test_a_snapshot_marks_what_the_collection_keeps(self):
        for gc in SHORTCUT_COLLECTORS:
            heap = self.reply(SELECTOR, ":step 150", f":export a.json {gc}", f":gc {gc}", ":heap all")["heap"]
            cells = json.loads((self.folder / "a.json").read_text())["cells"]
            self.assertEqual({cell["id"] for cell in cells if cell["kept"]}, {cell["id"] for cell in heap})
