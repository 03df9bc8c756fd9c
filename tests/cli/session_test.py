"""The command line, and the commands that load, define, set and script."""

import json
import unittest

from product import APPEND, SAMPLES, ProductTest


class CommandLine(ProductTest):
    def test_wrong_usage_is_status_2(self):
        for arguments in (["--nope"], ["run"], ["--gc", "best", APPEND], ["--heap", "0"], ["--heap"], ["a", "b"],
                          ["--set", "gc"], ["--set", "nope=1"], ["run", APPEND, "-c", ":step"]):  # fmt: skip
            with self.subTest(arguments):
                result = self.lazyheap(*arguments, status=2)
                self.assertEqual(result.stdout, "")
                self.assertIn("lazyheap --help", result.stderr)

    def test_help_and_version(self):
        self.assertIn("lazyheap run [OPTIONS] FILE", self.lazyheap("--help").stdout)
        self.assertRegex(self.lazyheap("--version").stdout, r"^lazyheap \d+\.\d+\.\d+\n$")

    def test_commands_stop_at_the_first_failure_but_piped_ones_go_on(self):
        self.assertEqual(self.lazyheap("-c", "1", "-c", ":nope", "-c", "2", status=1).stdout, "1\n")
        self.assertEqual(self.lazyheap(stdin="1\n:nope\n2\n:quit\n3", status=1).stdout, "1\n2\n")

    def test_options_and_commands_come_in_any_order(self):
        self.assertEqual(self.lazyheap("-c", ":run", "(+ 1 1)", APPEND, "--gc", "rgc").stdout, "3\n2\n")

    def test_a_file_that_does_not_load_stops_a_script(self):
        result = self.lazyheap("--json", "missing.scm", "-c", "1", status=1)
        self.assertEqual(json.loads(result.stdout)["error"], "cannot read missing.scm: No such file or directory")

    def test_run_prints_only_values_on_standard_output(self):
        result = self.lazyheap("run", "--stats", APPEND)
        self.assertEqual(result.stdout, "3\n")
        self.assertIn("Step 85", result.stderr)

    def test_run_as_json_has_an_object_for_each_expression(self):
        lines = self.run_text("'a (cons 1 nil)", "--json").stdout.splitlines()
        self.assertEqual([json.loads(line) for line in lines],
                         [{"ok": True, "step": 2, "value": "a"}, {"ok": True, "step": 4, "value": "(1)"}])  # fmt: skip

    def test_out_of_heap_is_status_3_and_bang_is_4(self):
        self.assertIn("out of heap", self.lazyheap("run", "--heap", 5, APPEND, status=3).stderr)
        result = self.lazyheap("run", "--gc", "naive", "--set", "minefield=on", SAMPLES / "two-loops.scm", status=4)
        self.assertRegex(result.stderr, r"BANG: .* dropped by naive at step \d+")


class Contract(ProductTest):
    def test_the_append_session(self):
        start, step, live, dead, compare, collect, after, run = self.replies(
            APPEND, ":step 0", ":step 24", ":live z", ":live x", ":compare", ":gc lgc", ":compare", ":run"
        )
        self.assertEqual((start["step"], start["rule"], step["step"], step["rule"]), (0, None, 24, "IF-FALSE"))
        self.assertEqual((live["paths"], live["words"], dead["paths"]), ("1*", "the spine only", "∅"))
        self.assertEqual(compare["kept"], {"rgc": 11, "trim": 9, "mixed": 8, "lgc": 7, "ideal": 7})
        self.assertEqual({name: row["drops"] for name, row in compare["collectors"].items()},
                         {"rgc": [8], "trim": [6, 7], "mixed": [9], "lgc": [1], "trim+": [3, 10], "lgc+": [3, 10],
                          "ideal": [], "naive": [1, 2, 3, 4, 10]})  # fmt: skip
        self.assertEqual((collect["collector"], collect["before"], collect["kept"]), ("lgc", 12, 7))
        self.assertEqual((collect["reclaimed"], collect["others"]), ([1, 6, 7, 8, 9], compare["kept"]))
        self.assertEqual((compare["already_dropped"], after["already_dropped"], after["kept"]["rgc"]), (False, True, 7))
        self.assertEqual((run["step"], run["value"]), (85, "3"))

    def test_ideal_gives_no_count_past_its_look_ahead(self):
        *_, compare, collect = self.replies(None, ":set max-lookahead 500", ":start (from 1)", ":compare", ":gc ideal", status=3)
        self.assertEqual((compare["kept"]["ideal"], compare["kept"]["lgc"]), (None, 1))
        self.assertIn("max-lookahead", collect["error"])

    def test_the_run_goes_on_after_ideal_has_collected(self):
        collect, run = self.replies(APPEND, ":step 9", ":gc ideal", ":run")[1:]
        self.assertEqual((collect["kept"], run["value"]), (collect["others"]["ideal"], "3"))

    def test_settings_apply_to_the_machine_where_it_stands(self):
        *_, refined, _, unrefined = self.replies(SAMPLES / "branch.scm", ":step 9", ":compare", ":set refine=off", ":compare")
        self.assertEqual((refined["kept"]["lgc"], unrefined["kept"]["lgc"]), (5, 8))

    def test_a_run_that_a_limit_stopped_goes_on_once_that_is_raised(self):
        _, stopped, _, run = self.replies(APPEND, ":set heap 8", ":run", ":set heap auto", ":run", status=3)
        self.assertEqual((stopped["ok"], run["value"], run["step"]), (False, "3", 85))

    def test_the_strategies_differ_in_their_steps(self):
        steps = [self.reply(SAMPLES / "sharing.scm", f":set strategy {name}", ":run")["step"] for name in ("need", "name", "value")]
        self.assertEqual(steps, [6, 8, 7])


class Prompt(ProductTest):
    def test_a_definition_adds_or_replaces_one(self):
        replies = self.replies(APPEND, "(define (length l) 99) (define n 5)", "(+ n (length nil))", ":run")
        self.assertEqual((replies[0]["defined"], replies[1]["value"], replies[2]["value"]), (["length", "n"], "104", "99"))

    def test_an_expression_leaves_the_machine_alone(self):
        *_, step = self.replies(APPEND, ":step 5", "(length '(1))", "(car 5)", ":step", status=1)
        self.assertEqual(step["step"], 6)

    def test_an_endless_list_is_cut_short(self):
        self.assertRegex(self.reply(None, ":set max-print 20", "(from 1)")["value"], r"^\(1 2 3 [ \d]* \.\.\.$")

    def test_input_goes_on_over_several_lines(self):
        typed = '(define (f x) ; a comment (\n\n  (list x ")"))\n:start (f\n 2)\n:run\n'
        self.assertTrue(self.lazyheap(stdin=typed).stdout.endswith('(2 ")")\n'))

    def test_a_command_ends_what_was_left_open(self):
        result = self.lazyheap(APPEND, stdin="(+ 1\n:run\n", status=1)
        self.assertEqual(result.stdout, "3\n")
        self.assertIn("unclosed parenthesis", result.stderr)

    def test_a_failure_leaves_program_and_machine_as_they_were(self):
        bad = self.write("(define (length l) 0)\n(if)")
        failures = [f":load {bad}", ":load nope", "(define (length l) (if))", ":start (if)", ":start (define x 1)",
                    ":set gc best", ":step x", ":step -1", ":gc best", ":live nope", ":goto", ":stpe"]  # fmt: skip
        replies = self.replies(APPEND, ":step 24", ":state", *failures, ":state", ":run", status=1)
        self.assertEqual([reply["ok"] for reply in replies[2:-2]], [False] * len(failures))
        self.assertEqual((replies[-2], replies[-1]["value"]), (replies[1], "3"))

    def test_mistyped_words_get_suggestions(self):
        replies = self.replies(None, ":stpe", ":comp", ":set minefeild on", "(revrese nil)", status=1)
        for reply, word in zip(replies, (":step", ":compare", "minefield", "reverse")):
            self.assertIn(f"did you mean {word}?", reply["error"])

    def test_reload_reads_the_file_again_and_keeps_other_typed_definitions(self):
        self.write("(define (f) 1) (f)")
        replies = self.replies("program.scm", "(define (f) 2)", "(define (g) 3)", ":run", ":reload", ":run", "(g)")
        self.assertEqual([replies[i]["value"] for i in (2, 4, 5)], ["2", "1", "3"])

    def test_a_file_of_definitions_loads_with_no_machine(self):
        step, _, run = self.replies(self.write("(define (f) 7)"), ":step", ":start (f)", ":run", status=1)
        self.assertIn(":start", step["error"])
        self.assertEqual(run["value"], "7")

    def test_samples_are_listed_and_loaded_by_name(self):
        listed, _, run = self.replies(None, ":samples", ":load bench/nqueens", ":run")
        names = {str(path.relative_to(SAMPLES).with_suffix("")) for path in SAMPLES.rglob("*.*") if path.suffix != ".out"}
        self.assertEqual({sample["name"] for sample in listed["samples"] if sample["about"]}, names)
        self.assertTrue(run["value"].startswith("(92 "))

    def test_every_command_has_help(self):
        names = [command["name"] for command in self.reply(None, ":help")["commands"]]
        self.assertEqual([reply["name"] for reply in self.replies(None, *(f":help :{name}" for name in names))], names)


class Scripts(ProductTest):
    def test_a_saved_session_replays_to_the_same_state(self):
        typed = ["(define (twice x) (list x x))", ":start (twice (append '(1) nil))", ":nope", ":step 9", ":gc", ":step 2"]
        *_, state, _ = self.replies(APPEND, *typed, ":state", ":save my lecture.txt", options=["--heap", "1,000"], status=1)
        sourced, replayed, heap = self.replies(None, ':source "my lecture.txt"', ":state", ":set heap")
        self.assertEqual((replayed, sourced["results"][-1], heap["settings"]), (state, state, {"heap": 1000}))

    def test_a_script_finds_programs_beside_it(self):
        self.write("'here", "lecture/a.scm")
        self.write("; first\n# second\n:load a.scm ; third\n:run\n", "lecture/script")
        self.assertTrue(self.lazyheap("-c", ":source lecture/script").stdout.endswith("> :run\nhere\n"))

    def test_a_script_stops_at_a_failed_command_but_not_at_a_failed_run(self):
        self.write("(car 5)\n1\n:nope\n2\n", "script")
        results = self.reply(None, ":source script", status=1)["results"]
        self.assertEqual([result["ok"] for result in results], [False, True, False])

    def test_a_script_that_sources_itself_stops(self):
        self.assertIn("nested", self.lazyheap("-c", ":source " + self.write(":source a\n", "a"), status=3).stderr)


if __name__ == "__main__":
    unittest.main()
