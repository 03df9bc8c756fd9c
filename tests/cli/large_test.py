"""Large programs of one shape. tests/unit/growth_test.c counts their work, and the benchmark times them."""

import signal
import subprocess

from product import LAZYHEAP, ProductTest
from shapes import SHAPES, each, long_cond, many_top_level_expressions


class Large(ProductTest):
    def test_each_shape_can_be_run_analysed_and_measured(self):
        for name, shape in SHAPES.items():
            with self.subTest(name):
                text, value = shape(1500)
                self.assertEqual(self.run_text(text).stdout.split()[-1], str(value))
                stats, flow, minheap, profile, run = self.replies(
                    "program.scm", ":stats", ":flow", ":minheap trim lgc", ":profile", ":run")
                self.assertGreater(stats["analysis"]["dfa_states"], 0)
                self.assertNotEqual(flow["precision"], "none")
                self.assertLessEqual(minheap["cells"]["lgc"], minheap["cells"]["trim"])
                self.assertLessEqual(profile["peak_live"], minheap["cells"]["lgc"])
                self.assertEqual(run["value"], str(value))

    def test_a_long_cond_needs_no_more_heap_than_a_short_one(self):
        heaps = [self.reply(self.write(long_cond(n)[0]), ":minheap trim lgc")["cells"] for n in (8, 8000)]
        self.assertEqual(heaps[0], heaps[1])

    def test_the_minimum_of_a_heap_that_grows_steadily_is_exact(self):
        file = self.write("(let ((xs (range 2000))) (+ (length xs) (length xs)))")
        for collector, cells in self.reply(file, ":minheap rgc trim")["cells"].items():
            below = cells - (1 if cells <= 10_000 else 100)
            self.lazyheap("run", "--gc", collector, "--heap", cells, file)
            self.lazyheap("run", "--gc", collector, "--heap", below, file, status=3)

    def test_list_ref_runs_in_constant_space(self):
        self.assertEqual(self.run_text("(list-ref (repeat 7) 100000)", "--heap", "10").stdout, "7\n")

    def test_every_top_level_expression_is_printed(self):
        for strategy in ("need", "value"):
            output = self.run_text(many_top_level_expressions(3000)[0], "--set", f"strategy={strategy}").stdout
            self.assertEqual(output.split(), [str(n) for n in range(2, 3002)])

    def test_by_value_the_values_are_forced_in_the_order_of_their_definitions(self):
        text = '(define a (error "first")) (define b (error "second")) (cons b a)'
        self.assertIn("error: first", self.run_text(text, "--set", "strategy=value", status=1).stderr)

    def test_the_automata_of_many_parameters_keep_to_max_nodes(self):
        self.replies(self.write(f"(define (f {each('p{i} ', 100)}) p0) (f {'1 ' * 100})"), ":dfa f f.dot")
        dot = (self.folder / "f.dot").read_text()
        self.assertEqual(dot.count("subgraph cluster"), 30)
        self.assertIn("70 more left out", dot)

    def test_control_c_stops_stats_and_flow(self):
        """The signal is sent over and over, since one that comes between two commands is ignored."""
        file = self.write(SHAPES["many lambdas at one call"](6000)[0])
        for command in (":stats", ":flow"):
            with self.subTest(command), subprocess.Popen(
                    [LAZYHEAP, "--json", file], cwd=self.folder, stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                    text=True) as process:
                process.stdin.write(":break\n")
                process.stdin.flush()
                process.stdout.readline()
                process.stdin.write(f"{command}\n")
                process.stdin.close()
                while process.poll() is None:
                    process.send_signal(signal.SIGINT)
                    try:
                        process.wait(0.005)
                    except subprocess.TimeoutExpired:
                        pass
                self.assertEqual(process.stdout.read(), '{"ok":false,"error":"interrupted"}\n')
