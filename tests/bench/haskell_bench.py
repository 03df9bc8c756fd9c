#!/usr/bin/env python3
"""Measures the figures for Haskell in doc/performance.md, and rewrites only that section's tables."""

from __future__ import annotations

import re
import statistics
import sys

import bench
import peers
from bench import Bench, Finding
from peers import GHC, LAZYHEAP, ROOT, BenchmarkError, interleave, markdown_table

RUNGHC = "runghc"
TIMED_SIZES = {
    "deriv": 55,
    "fibheap": 6000,
    "gc_bench": 14,
    "huffman": 22000,
    "knightstour": 80,
    "lambda": 15,
    "lcss": 1000,
    "nperm": 9,
    "nqueens": 11,
    "paraffins": 18,
    "sudoku": 45,
    "treejoin": 7000,
}
# Each has about 250 lines.
PAIRS = (("calculator", "constraint-solver"), ("logic-workbench", "stack-compiler"), ("type-inference", "calculator"))

TEN_LINES = """\
import Data.List (sort)

data Shape = Circle Double | Square Double deriving (Eq, Ord, Show)

fibs :: [Integer]
fibs = 0 : 1 : zipWith (+) fibs (tail fibs)

main = do
  print (take 10 fibs)
  mapM_ print (sort [Square 2, Circle 1.5])
"""


def agreed_times(name: str, commands: dict[str, peers.Command], runs: int) -> dict[str, float]:
    seconds, outputs = interleave(commands, runs)
    if len(set().union(*outputs.values())) > 1:
        raise BenchmarkError(f"{name}: the outputs differ: {outputs}")
    return seconds


def small_file(setup: Bench) -> Finding:
    path = setup.write("ten.hs", TEN_LINES)
    seconds = agreed_times(
        "ten lines", {LAZYHEAP: [setup.lazyheap, "run", path], RUNGHC: [RUNGHC, path]}, 5 * setup.runs
    )
    ratio = seconds[LAZYHEAP] / seconds[RUNGHC]
    measured = f"{ratio:.2f}: {seconds[LAZYHEAP] * 1000:.0f} ms against {seconds[RUNGHC] * 1000:.0f} ms"
    return Finding("loading and running ten lines", "at most 0.2 of `runghc`'s time", measured, ratio <= 0.2)


def as_module(setup: Bench, program: str, module: str) -> int:
    """Writes a test program as a module that exports its `main`, and gives the number of its lines."""
    text = (ROOT / "tests" / "haskell" / "programs" / f"{program}.hs").read_text(encoding="utf-8")
    body = re.sub(r"(?m)^module Main.*\n", "", text)
    setup.write(f"{module}.hs", re.sub(r"(?m)^(?=\w)", f"module {module} (main) where\n", body, count=1))
    return text.count("\n")


def front_end_cost(setup: Bench) -> Finding:
    rows, counts = [], []
    for first, second in PAIRS:
        lines = as_module(setup, first, "First") + as_module(setup, second, "Second")
        both = setup.write(
            "both.hs", "import qualified First\nimport qualified Second\nmain = First.main >> Second.main\n"
        )
        once, was_widened = bench.count_instructions(setup, both, ":step")
        twice, _ = bench.count_instructions(setup, both, ":stats")
        counts.append((once / 1e6, twice / 1e6))
        millions = [f"{count:,.0f}" for count in counts[-1]]
        rows.append([f"{first} and {second}", str(lines), *millions, "yes" if was_widened else "no"])
    most, most_with_stats = map(max, zip(*counts))
    return Finding(
        "reading, typing and analysing 500 lines",
        "at most 500 million instructions",
        f"most {most:,.0f} million; {most_with_stats:,.0f} million with `:stats`, which analyses again",
        most <= 500,
        markdown_table(["programs", "lines", "`:step` (million)", "`:stats` (million)", "widened"], rows),
    )


def timed_source(name: str) -> str:
    source = (peers.BENCHMARKS / "haskell" / f"{name}.hs").read_text(encoding="utf-8")
    timed, count = re.subn(r"(?m)^inputSize = \d+$", f"inputSize = {TIMED_SIZES[name]}", source)
    if count != 1:
        raise BenchmarkError(f"{name}.hs has no line `inputSize = N`")
    return timed


def against_ghc(setup: Bench) -> Finding:
    results = []
    for name in TIMED_SIZES:
        print(f"timing {name}", file=sys.stderr)
        path = setup.write(f"{name}.hs", timed_source(name))
        commands: dict[str, peers.Command] = {
            LAZYHEAP: [setup.lazyheap, "run", path],
            RUNGHC: [RUNGHC, path],
            GHC: peers.build_haskell_module(timed_source(name)),
        }
        results.append(peers.Result(name, agreed_times(name, commands, setup.runs)))
    ratios = {each.name: each.seconds[RUNGHC] / each.seconds[LAZYHEAP] for each in results}
    compiled = [each.seconds[LAZYHEAP] / each.seconds[GHC] for each in results]
    mean, worst = statistics.geometric_mean(ratios.values()), min(ratios, key=ratios.__getitem__)
    return Finding(
        "speed against `runghc`",
        "at least 2×",
        f"{mean:.1f}× (median {statistics.median(ratios.values()):.1f}×); least {ratios[worst]:.1f}× ({worst}). "
        f"`ghc -O1` is {statistics.geometric_mean(compiled):.1f}× as fast as lazyheap "
        f"(median {statistics.median(compiled):.1f}×)",
        mean >= 2,
        peers.report(results, interpreter=RUNGHC),
    )


PARTS: bench.Parts = {
    "start-up": (small_file, ("runghc",)),
    "analysis": (front_end_cost, ("valgrind",)),
    "peers": (against_ghc, ("runghc", "ghc")),
}

if __name__ == "__main__":
    sys.exit(bench.main(PARTS, __doc__, prefix="haskell-", command="make bench ONLY=haskell"))
