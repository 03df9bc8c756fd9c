"""Time travel, breakpoints and the other ways of moving about."""

import random
import unittest

from product import APPEND, SAMPLES, ProductTest

LONG = "(define (loop n xs) (if (= n 0) (length xs) (seq xs (loop (- n 1) (if (= (mod n 50) 0) (cons n xs) xs)))))\n"


class TimeTravel(ProductTest):
    def test_back_undoes_just_a_collection(self):
        replies = self.replies(APPEND, ":step 24", ":state", ":gc lgc", ":back", ":state", ":gc rgc", ":back", ":back")
        self.assertEqual(replies[4], replies[1])
        self.assertEqual((replies[5]["before"], replies[5]["kept"]), (12, 11))
        self.assertEqual([(reply["step"], reply["rule"]) for reply in replies[6:]], [(24, "IF-FALSE"), (23, "PRIM")])

    def test_going_back_past_the_start_stops_there(self):
        back = self.reply(APPEND, ":step 3", ":back 100")
        self.assertEqual((back["step"], back["rule"]), (0, None))

    def test_goto_repeats_collections_but_step_forgets_them(self):
        replies = self.replies(APPEND, ":step 24", ":gc", ":step 5", ":state", ":goto 3", ":goto 29", ":state",
                               ":back 10", ":step 10", ":state", ":reset", ":step 29", ":state")  # fmt: skip
        self.assertEqual(replies[6], replies[3])
        self.assertEqual(replies[9], replies[12])
        self.assertLess(replies[3]["cells"], replies[9]["cells"])

    def test_every_state_comes_back_across_collections_and_changes_of_settings(self):
        chance = random.Random(4)
        for options in (["--heap", 60], ["--set", "strategy=name", "--heap", 200], ["--set", "minefield=on"]):
            forwards = []
            for _ in range(25):
                change = chance.choice([":gc lgc", ":gc trim", ":set gc mixed", ":set gc lgc", ":set heap 300", ":step"])
                forwards += [f":step {chance.randint(1, 40)}", change, ":state"]
            states = self.replies(SAMPLES / "hamming.scm", *forwards, options=options)[2::3]
            chance.shuffle(states)
            visits = [command for state in states for command in (f":goto {state['step']}", ":state")]
            replies = self.replies(SAMPLES / "hamming.scm", *forwards, *visits, options=options)
            self.assertEqual(replies[len(forwards) + 1 :: 2], states)

    def test_far_states_come_back_when_checkpoints_have_been_thinned(self):
        steps = [1_200_000, 2_500_000, 2_500_001, 4_000_000]
        visit = lambda order: [command for step in order for command in (f":goto {step}", ":heap 30")]
        for budget in (1, 4, 256):
            replies = self.replies(self.write(LONG + "(loop 400000 nil)"), *visit(steps), ":run", *visit(steps[::-1]),
                                   options=["--set", f"max-history={budget}"])  # fmt: skip
            self.assertEqual(replies[1:8:2], replies[:9:-2])

    def test_a_failed_run_can_be_gone_back_from_and_into(self):
        *_, failed, back, again = self.replies(self.write("(+ 1 (car 5))"), ":run", ":back", ":goto 99", status=1)
        self.assertEqual((failed["step"], back["ok"], back["step"], again["error"]), (2, True, 1, failed["error"]))

    def test_output_is_taken_back_and_printed_once(self):
        typed = ":run\n:goto 6\n:run\n"
        lines = self.lazyheap(self.write("'(1 2 3)"), stdin=typed).stdout.splitlines()
        self.assertEqual((lines[0], lines[-1]), ("(1 2 3)", "(1 2 3)"))
        self.assertIn("output (1 ", lines)


class Moving(ProductTest):
    def stops(self, *commands, file=APPEND, **keywords):
        return [(reply["step"], reply["rule"]) for reply in self.replies(file, *commands, **keywords) if "step" in reply]

    def test_next_goes_over_a_closure_and_finish_out_of_one(self):
        self.assertEqual(self.stops(":next", ":goto 7", ":next"), [(1, "LET"), (7, "LET"), (23, "PRIM")])
        self.assertEqual(self.stops(":goto 11", ":finish", ":finish")[1:], [(19, "CONS"), (22, "CAR-SELECT")])

    def test_each_kind_of_breakpoint(self):
        line = APPEND.read_text().splitlines().index("(define (length l) (if (null? l) 0 (+ 1 (length (cdr l)))))") + 1
        for where, stops in {
            "append": [11, 38], "function length": [25, 33], str(line): [25, 33], "if-false": [15, 24],
            "rule CONS": [19, 48], "@5": [19, 85],
        }.items():  # fmt: skip
            with self.subTest(where):
                self.assertEqual([step for step, _ in self.stops(f":break {where}", ":continue", ":continue")], stops)

    def test_a_breakpoint_on_the_next_collection(self):
        stop = self.reply(APPEND, ":break gc", ":continue", options=["--heap", 12])
        self.assertEqual((stop["step"], stop["breakpoint"]), (26, 1))

    def test_next_stops_at_a_breakpoint_and_run_does_not(self):
        self.assertEqual(self.stops(":goto 7", ":break append", ":next", ":run")[1:], [(11, "FUNCALL"), (85, "PRINT")])

    def test_breakpoints_are_listed_and_deleted(self):
        replies = self.replies(APPEND, ":break append", ":break LET", ":delete 1", ":break", ":delete 1", ":break nope",
                               ":break 1", ":delete", ":continue", status=1)  # fmt: skip
        self.assertEqual(replies[3]["breakpoints"], [{"number": 2, "at": "the rule LET"}])
        self.assertEqual([reply["ok"] for reply in replies[4:7]], [False] * 3)
        self.assertEqual(replies[-1]["value"], "3")

    def test_trace_prints_one_line_for_each_step(self):
        lines = self.lazyheap(APPEND, "-c", ":trace").stdout.splitlines()
        self.assertEqual([int(line.split()[0]) for line in lines], list(range(1, 86)))
        steps = self.reply(APPEND, ":goto 17", ":trace 2")["steps"]
        self.assertEqual([(step["made"], step["updated"]) for step in steps], [([11], None), ([], 5)])


class Asking(ProductTest):
    def test_print_forces_nothing_and_labels_sharing_and_cycles(self):
        text = "(letrec ((ring (cons 1 (cons (+ 1 1) ring)))) (let* ((p (cons 1 nil)) (both (cons p p))) (car both)))"
        _, before, ring, both, after = self.replies(self.write(text), ":step 3", ":state", ":print ring", ":print both", ":state")
        self.assertEqual((ring["value"], both["value"], after), ("#0=(1 _ . #0#)", "(#0=(1) . #0#)", before))

    def test_force_works_on_a_copy(self):
        _, before, forced, cell, after = self.replies(APPEND, ":step 5", ":state", ":force z", ":force @3", ":state")
        self.assertEqual((forced["value"], cell["value"], after), ("(5 (6) 3)", "(5 (6))", before))

    def test_force_waits_for_a_black_hole_but_finds_a_real_loop(self):
        self.assertEqual(self.reply(APPEND, ":step 13", ":force z")["value"], "(5 (6) 3)")
        self.assertEqual(self.reply(APPEND, ":step 13", ":force answer")["value"], "3")
        for steps in (1, 2, 3):
            self.assertIn("<<loop>>", self.reply(SAMPLES / "loop.scm", f":step {steps}", ":force y", status=1)["error"])

    def test_force_says_who_reclaimed_what_it_needs(self):
        replies = self.replies(APPEND, ":step 24", ":gc mixed", ":gc lgc", ":step 2", ":force l", ":force @1", status=1)
        self.assertIn("dropped by mixed at step 24", replies[-2]["error"])
        self.assertIn("dropped by lgc at step 24", replies[-1]["error"])

    def test_why_gives_the_root_the_path_and_the_use(self):
        why = self.reply(APPEND, ":step 24", ":why @2")
        self.assertEqual([hop["to"] for hop in why["path"]], [5, 11, 10, 3, 2])
        self.assertEqual(why["path"][0]["from"], "z in frame #0, main")
        self.assertEqual([use["code"] for use in why["uses"]], ["(length z)", "(cdr l1)"])

    def test_why_picks_the_use_that_reaches_the_cell(self):
        file = self.write("(let ((p (cons (+ 1 1) (+ 2 2)))) (+ (car p) (cdr p)))")
        replies = self.replies(file, ":step 3", ":why @1", ":why @2")
        self.assertEqual([reply["uses"][0]["code"] for reply in replies[1:]], ["(car p)", "(cdr p)"])

    def test_why_says_where_each_path_is_cut(self):
        _, cell, variable, garbage = self.replies(APPEND, ":step 24", ":why @1", ":why x", ":why @8")
        self.assertEqual([cut["at"] for cut in cell["cuts"]], ["(cons 6 nil) in frame #0, main", "the car of @2"])
        self.assertEqual((cell["live"], variable["live"], variable["cell_live"], garbage["cuts"]), (False, False, True, []))

    def test_why_has_an_answer_for_every_cell(self):
        for sample, options in (("map", []), ("fibs", []), ("repmin", ["--set", "strategy=name"])):
            heap = self.reply(SAMPLES / f"{sample}.scm", ":step 30", ":heap", options=options)["heap"]
            whys = self.replies(SAMPLES / f"{sample}.scm", ":step 30", *(f":why @{cell['id']}" for cell in heap), options=options)
            for cell, why in zip(heap, whys[1:]):
                self.assertEqual(why["live"], cell["state"] == "live")
                self.assertTrue(why["path"][-1]["to"] == cell["id"] if why["live"] else why["cuts"] or cell["state"] != "live")

    def test_the_summary_of_length_is_the_papers(self):
        (parameter,) = self.reply(APPEND, ":summary length")["parameters"]
        self.assertEqual((parameter["summary"], parameter["printed"]["paths"]), ("1*2", "1*"))
        unused = self.reply(None, ":summary map")["parameters"][1]
        self.assertEqual((unused["evaluated"]["paths"], unused["printed"]["paths"]), ("1*", "(0|1)*"))


if __name__ == "__main__":
    unittest.main()
