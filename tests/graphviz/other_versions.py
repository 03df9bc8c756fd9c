"""Puts every kind of DOT that lazyheap writes through Graphviz 12, 14 and a current one.

They come from npm's @viz-js/viz, and have no pango. `make deps graphviz` runs this. It is not a
part of `make test`, which needs no Node.
"""

import os
import subprocess
import xml.etree.ElementTree as tree
from pathlib import Path

from product import SAMPLES, ProductTest

NODE = Path(os.environ["NODE_FOLDER"]).absolute()
PACKAGES = ("graphviz-12", "graphviz-14", "graphviz-current")
SVG = "{http://www.w3.org/2000/svg}"
AWKWARD = r"""(define (wide-name-of-a-function <b>&amp x) (lambda (y) (cons "" (cons "\n\n\\N 漢字" y))))
(define empty-text "")
(list ((wide-name-of-a-function 1 2) empty-text) (error "\n\nno" ""))"""


def across(shape):
    """The least and the greatest x of a polygon or a path."""
    points = (shape.get("points") or shape.get("d")).replace("M", " ").replace("C", " ").replace("L", " ")
    xs = [float(point.split(",")[0]) for point in points.split()]
    return min(xs), max(xs)


def overflowing_code(svg):
    """The lines of code that are wider than their node. Any font that we name for code is 0.6 em wide."""
    for node in tree.parse(svg).iter(f"{SVG}g"):
        shapes = [across(shape) for shape in node if shape.tag in (f"{SVG}polygon", f"{SVG}path")]
        if "node" not in node.get("class", "").split() or not shapes:
            continue
        for text in node.iter(f"{SVG}text"):
            width = 0.6 * float(text.get("font-size")) * len(text.text or "")
            right = float(text.get("x")) + width * (0.5 if text.get("text-anchor") == "middle" else 1)
            is_code = "monospace" in text.get("font-family") and (text.text or "").isascii()
            if is_code and right > max(shape[1] for shape in shapes) + 2:
                yield text.text


class OtherVersions(ProductTest):
    def draw(self, package, files):
        return subprocess.run(["node", Path(__file__).with_name("draw.mjs"), NODE, package, *files],
                              cwd=self.folder, capture_output=True, text=True)

    def write_every_kind(self, program, stem):
        commands = [":set max-lookahead 5000", f":flow graph {stem}-flow.dot", f":dot {stem}-0.dot"]
        for step in (8, 30, 400):
            commands += [f":goto {step}", f":dot {stem}-{step}.dot", f":dfa answer {stem}-{step}-dfa.dot"]
        commands += [":goto 12", f":compare {stem}-all.dot", ":gc", f":dot {stem}-collected.dot rgc",
                     ":set max-nodes 8", f":dot {stem}-folded.dot", f":flow graph {stem}-flow-folded.dot",
                     *(f":dfa {name} {stem}-{name}.dot" for name in ("append", "length", "take", "map"))]
        commands += [":set max-nodes 60", ":reset"]
        for count in (2, 10, 40):
            commands += [f":reduce {count}", f":dot {stem}-source-{count}.dot"]
        commands += [":unreduce 30", f":compare {stem}-source-all.dot"]
        subprocess.run([os.environ["LAZYHEAP"], program], input="\n".join(commands), cwd=self.folder,
                       env=self.environment, capture_output=True, text=True)
        self.assertGreaterEqual(len(list(self.folder.glob(f"{stem}-*.dot"))), 16, stem)

    def test_every_kind_is_drawn_and_its_code_fits(self):
        for program in [*sorted(SAMPLES.glob("*.scm")), self.folder / self.write(AWKWARD, "awkward.scm")]:
            self.write_every_kind(program, program.stem)
        files = sorted(path.name for path in self.folder.glob("*.dot"))
        for package in PACKAGES:
            with self.subTest(package):
                process = self.draw(package, files)
                self.assertEqual((process.returncode, process.stderr), (0, ""))
                found = {name: list(overflowing_code(self.folder / f"{name}.{package}.svg")) for name in files}
                self.assertEqual({name: texts for name, texts in found.items() if texts}, {})

    def test_a_failure_and_an_overflow_would_be_noticed(self):
        self.write("digraph { a [label=<<table></table>>] }", "bad.dot")
        self.write('digraph { a [shape=box, fontname="Menlo,monospace", label="(list (list (list 1)))"] }', "list.dot")
        self.assertNotEqual(self.draw(PACKAGES[0], ["bad.dot"]).returncode, 0)
        self.assertEqual(self.draw(PACKAGES[0], ["list.dot"]).returncode, 0)
        self.assertEqual(len(list(overflowing_code(self.folder / f"list.dot.{PACKAGES[0]}.svg"))), 1)
