"""The commands that draw, as a script uses them."""

import json
import re
import xml.etree.ElementTree as tree

from product import APPEND, ProductTest


class PicturesTest(ProductTest):
    def ids(self, name):
        return {element.get("id") for element in tree.parse(self.folder / name).iter()}

    def text(self, name):
        return "".join(tree.parse(self.folder / name).getroot().itertext())

    def reading_order(self, name, pattern):
        """What `pattern` finds at the start of the picture's texts, row by row."""
        texts = tree.parse(self.folder / name).iter("{http://www.w3.org/2000/svg}text")
        placed = sorted(texts, key=lambda text: (float(text.get("y")), float(text.get("x"))))
        return [found[1] for text in placed if (found := re.match(pattern, text.text or ""))]

    def test_each_extension_gives_its_format(self):
        starts = {"svg": b"<?xml", "png": b"\x89PNG", "pdf": b"%PDF", "dot": b"digraph", "json": b"{"}
        replies = self.replies(APPEND, *(f":export my heap.{extension}" for extension in starts))
        for reply, (extension, start) in zip(replies, starts.items()):
            self.assertEqual(reply["file"], f"my heap.{extension}")
            self.assertTrue((self.folder / reply["file"]).read_bytes().startswith(start))

    def test_the_collector_comes_first_or_last_and_is_lgc_otherwise(self):
        commands = ":step 24", ":set gc rgc", ":dot", ":dot trim", ":svg a.svg ideal", ":svg naive b.svg"
        replies = self.replies(APPEND, *commands, ":export c.json mixed")
        self.assertIn("lgc keeps 7", replies[2]["dot"])
        self.assertIn("trim keeps 9", replies[3]["dot"])
        self.assertIn("ideal keeps 7", self.text("a.svg"))
        self.assertIn("naive keeps 4", self.text("b.svg"))
        self.assertEqual(json.loads((self.folder / "c.json").read_text())["kept"], 8)

    def test_compare_draws_a_panel_for_each_collector(self):
        reply = self.reply(APPEND, ":step 24", ":compare views.svg")
        self.assertEqual(reply["file"], "views.svg")
        self.assertLessEqual({f"{name}-cell-5" for name in reply["collectors"]}, self.ids("views.svg"))

    def test_panels_stand_in_order_however_many_pictures_came_before(self):
        rounds = range(4)
        commands = [command for i in rounds for command in (f":compare c{i}.svg", f":dfa append d{i}.svg")]
        self.replies(APPEND, ":step 24", *commands)
        for i in rounds:
            self.assertEqual(self.reading_order(f"c{i}.svg", r"(\w+) keeps"),
                             ["rgc", "trim", "mixed", "lgc", "ideal", "naive"])
            self.assertEqual(self.reading_order(f"d{i}.svg", r"(\w+) in append"), ["l1", "l2"])
            self.assertIn("cluster_naive", self.text(f"c{i}.svg"))

    def test_dfa_draws_a_variable_or_the_parameters_of_a_function(self):
        self.replies(APPEND, ":step 24", ":dfa z z.svg", ":dfa x x.svg", ":dfa append f.svg")
        self.assertIn("1*", self.text("z.svg"))
        self.assertIn("∅", self.text("x.svg"))
        self.assertLessEqual({"state-0-0", "state-1-0"}, self.ids("f.svg"))

    def test_by_value_the_temporary_of_a_top_level_value_is_a_root(self):
        file = self.write("(define x (car (cons 1 (+ 2 3)))) x")
        why, stack, dot = self.replies(file, ":why @1", ":stack", ":dot", options=["--set", "strategy=value"])
        self.assertEqual([(hop["from"], hop["to"]) for hop in why["path"]], [("the top-level value (+ 2 3)", 1)])
        self.assertEqual([variable["name"] for variable in stack["globals"]], ["(+ 2 3)", "x"])
        self.assertRegex(dot["dot"], r'stack\S* -> "cell-1"')

    def test_max_nodes_bounds_the_picture(self):
        self.replies(APPEND, ":step 24", ":set max-nodes 8", ":svg a.svg")
        nodes = [name for name in self.ids("a.svg") if name and name.startswith(("cell-", "fold-"))]
        self.assertIn("fold-0", nodes)
        self.assertLess(len(nodes), 8)

    def test_a_refused_command_writes_nothing(self):
        program = self.write("(+ 1 2)", "program.svg")
        refusals = {
            ":svg program.svg": "loaded program",
            ":compare program.svg": "loaded program",
            ":svg a.svg lcg": "unknown collector lcg",
            ":svg a.png": "another format",
            ":svg rgc": "usage",
            ":export a.doc": "cannot tell the format",
            ":export missing/a.svg": "cannot write",
            ":dfa nothing a.svg": "nothing",
        }
        for reply, message in zip(self.replies(program, *refusals, status=1), refusals.values()):
            self.assertIn(message, reply["error"])
        self.assertEqual([path.name for path in self.folder.iterdir()], [program])
        self.assertEqual((self.folder / program).read_text(), "(+ 1 2)")
