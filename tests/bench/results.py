#!/usr/bin/env python3
"""Writes doc/results.md and its plots from real runs of lazyheap.

Every figure of ours, and every program that a sentence names, comes from those runs. Nothing is
written, and the status is 1, if a run fails, if `lgc` needs more heap than `trim` or `rgc` on any
benchmark, or `lgc+` more than `lgc`, or if `last` is not constant with blackholing and linear without.
"""

from __future__ import annotations

import argparse
import json
import os
import platform
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import textwrap
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Callable, Iterable, Mapping, Sequence

import published
from peers import BENCHMARKS, ROOT, BenchmarkError, markdown_table

BLACKHOLING = ROOT / "samples" / "blackholing"
LIVENESS = ROOT / "samples" / "liveness"
COLLECTORS = ("rgc", "trim", "mixed", "lgc")
SHORTCUTS = ("trim+", "lgc+")
LAST_SIZES = (10, 100, 1000, 4000)
TIMED_RUNS = 5
HASKELL_TITLE = "## Haskell"
NOTHING, MARKED = 1.01, 1.10
"""A ratio of heaps up to the first is within the search's tolerance; from the second it is a clear gain."""

Json = dict[str, Any]


@dataclass(frozen=True)
class Measured:
    name: str
    heap: dict[str, int]
    runs: dict[str, Json]
    """In the minimum heap of `rgc`."""
    roomy_runs: dict[str, Json]
    """In twice that."""
    analysis: Json
    peak_live: int
    without_contexts: int
    """The minimum heap of `lgc` with the paper's analysis."""

    def gain(self, over: str, of: str) -> float:
        return self.heap[over] / self.heap[of]


def ask(lazyheap: Path, program: Path, *commands: str, folder: Path | None = None) -> list[Json]:
    """The replies to commands that must succeed."""
    options = [word for command in commands for word in ("-c", command)]
    process = subprocess.run([lazyheap, "--json", program, *options], cwd=folder, capture_output=True, encoding="utf-8")
    if process.returncode != 0:
        raise BenchmarkError(f"{program} ended with status {process.returncode}\n{process.stdout}{process.stderr}")
    return [json.loads(line) for line in process.stdout.splitlines()][-len(commands) :]


def with_median_times(records: Sequence[Json]) -> Json:
    times = [key for key in records[0] if key.endswith("seconds")]
    return records[0] | {key: statistics.median(record[key] for record in records) for key in times}


def bench(lazyheap: Path, program: Path, heap: int) -> tuple[dict[str, Json], Json]:
    """The figures of each collector, and of the analysis."""
    replies = ask(lazyheap, program, *[f":bench {heap}"] * TIMED_RUNS)
    runs = {each: with_median_times([reply["collectors"][each] for reply in replies]) for each in COLLECTORS}
    if any(run["outcome"] != "done" for run in runs.values()):
        raise BenchmarkError(f"{program}: a collector cannot run in {heap} cells, though rgc can")
    return runs, with_median_times([reply["analysis"] for reply in replies])


def check_order(name: str, heap: Mapping[str, int]) -> None:
    if heap["lgc"] > min(heap["trim"], heap["rgc"]):
        raise BenchmarkError(f"{name}: lgc needs more heap than trim or rgc: {heap}")
    if heap.get("lgc+", 0) > heap["lgc"]:
        raise BenchmarkError(f"{name}: lgc+ needs more heap than lgc: {heap}")


def measure(lazyheap: Path, name: str, plots: Path) -> Measured:
    print(f"measuring {name}", file=sys.stderr)
    program = BENCHMARKS / f"{name}.scm"
    minimum, profile = ask(lazyheap, program, " ".join([":minheap", *COLLECTORS, *SHORTCUTS]), f":profile {name}.svg", folder=plots)
    heap = minimum["cells"]
    check_order(name, heap)
    runs, analysis = bench(lazyheap, program, heap["rgc"])
    roomy_runs, _ = bench(lazyheap, program, 2 * heap["rgc"])
    plain = ask(lazyheap, program, ":set contexts off", ":minheap lgc")[1]["cells"]["lgc"]
    return Measured(name, heap, runs, roomy_runs, analysis, profile["peak_live"], plain)


def heaps_by_blackholing(lazyheap: Path, name: str, size: int, machine: str = "lazy") -> tuple[int, int]:
    """The minimum heaps without blackholing and with it."""
    collector = "trim" if machine == "lazy" else "rgc"
    start = [f":set machine {machine}", ":set tail dispatch", f":start (main {size})"]
    commands = [f":minheap {collector}", ":set blackhole off", f":minheap {collector}"]
    *_, on, _, off = ask(lazyheap, BLACKHOLING / f"{name}.scm", *start, *commands)
    return off["cells"][collector], on["cells"][collector]


def growth_of_last(heaps: Mapping[int, tuple[int, int]]) -> float:
    """The cells per element that `last` takes without blackholing."""
    sizes = sorted(heaps)
    slopes = {(heaps[b][0] - heaps[a][0]) / (b - a) for a, b in zip(sizes, sizes[1:])}
    if len({on for _, on in heaps.values()}) > 1 or len(slopes) > 1 or min(slopes) <= 0:
        raise BenchmarkError(f"last is not constant with blackholing and linear without: {heaps}")
    return slopes.pop()


def hardware() -> str:
    cpuinfo = Path("/proc/cpuinfo")
    model = re.search(r"^model name\s*: (.*)$", cpuinfo.read_text(), re.MULTILINE) if cpuinfo.exists() else None
    return f"{model[1] if model else platform.processor()} ({platform.machine()}, {os.cpu_count()} cores, {platform.system()})"


def count(value: float | None) -> str:
    return "-" if value is None else f"{value:,.0f}"


def average(value: float | None) -> str:
    return "-" if value is None else f"{value:,.1f}"


def times(ratio: float) -> str:
    return f"{ratio:,.2f}" if ratio < 100 else count(ratio)


def milliseconds(seconds: float) -> str:
    return average(1000 * seconds)


def prose(text: str, bullet: bool = False) -> str:
    first, rest = ("- ", "  ") if bullet else ("", "")
    words = " ".join(text.split())
    return textwrap.fill(words, 100, initial_indent=first, subsequent_indent=rest, break_on_hyphens=False) + "\n"


def listing(items: Iterable[str]) -> str:
    names = list(items) or ["no program"]
    return " and ".join(filter(None, (", ".join(names[:-1]), names[-1])))


def findings(results: Sequence[Measured]) -> str:
    def mean(ratio: Callable[[Measured], float]) -> str:
        return times(statistics.geometric_mean(map(ratio, results)))

    def median(ratio: Callable[[Measured], float]) -> str:
        return times(statistics.median(map(ratio, results)))

    def ranked(ratio: Callable[[Measured], float], holds: Callable[[Measured], bool]) -> str:
        chosen = sorted(filter(holds, results), key=ratio, reverse=True)
        return listing(f"{each.name} ({times(ratio(each))}×)" for each in chosen)

    def over_trim(each: Measured) -> float:
        return each.gain("trim", "lgc")

    def over_trim_plus(each: Measured) -> float:
        return each.gain("trim+", "lgc+")

    def beside_lgc(each: Measured) -> float:
        return each.gain("lgc", "trim+")

    def by_contexts(each: Measured) -> float:
        return each.without_contexts / each.heap["lgc"]

    def mostly_trim(each: Measured) -> bool:
        saved = {collector: each.heap["rgc"] - each.heap[collector] for collector in COLLECTORS}
        return each.gain("rgc", "trim") >= MARKED and 2 * saved["trim"] > saved["lgc"]

    def to_live(each: Measured) -> float:
        return each.heap["lgc"] / each.peak_live

    def duration(benches: Iterable[Mapping[str, Json]]) -> str:
        ratios = [runs["lgc"]["seconds"] / runs["trim"]["seconds"] for runs in benches]
        spread = f"median {times(statistics.median(ratios))}, from {times(min(ratios))} to {times(max(ratios))}"
        return f"{times(statistics.geometric_mean(ratios))} ({spread})"

    statements = [
        f"""**`lgc` needs no more heap than `trim` or `rgc` on any of the {len(results)} benchmarks.** In the
        geometric mean, `rgc` needs {mean(lambda each: each.gain("rgc", "lgc"))} times its heap, and `trim`
        {mean(over_trim)} times. A few large gains pull those means up: the medians are
        {median(lambda each: each.gain("rgc", "lgc"))} and {median(over_trim)}.""",
        f"""**Beside the shortcuts, less of that gain is left.** `trim+`, which is the nearest that we have to GHC
        and needs no analysis, takes {mean(over_trim_plus)} times the heap of `lgc+` in the geometric mean, and
        {median(over_trim_plus)} times in the median. `lgc+` gains 10% or more on
        {ranked(over_trim_plus, lambda each: over_trim_plus(each) >= MARKED)}. `trim+` needs less than the paper's
        `lgc` on {ranked(beside_lgc, lambda each: beside_lgc(each) > NOTHING)}.""",
        f"""**`trim` alone gives most or all of the gain** on
        {ranked(lambda each: each.gain("rgc", "trim"), mostly_trim)}. The ratios are `rgc` / `trim`. That
        saving comes from forgetting variables that the remaining code does not mention, and needs no
        liveness analysis.""",
        f"""**`lgc` gains nothing** over `trim` (1% at most) on
        {listing(each.name for each in results if over_trim(each) <= NOTHING)}. It gains less than 10% on
        {listing(each.name for each in results if NOTHING < over_trim(each) < MARKED)}.""",
        f"""**`lgc` gains 10% or more** over `trim` on {ranked(over_trim, lambda each: over_trim(each) >= MARKED)}.
        `mixed`, which keeps all that a closure can reach, gains that much on
        {ranked(lambda each: each.gain("trim", "mixed"), lambda each: each.gain("trim", "mixed") >= MARKED)}.""",
        f"""**Contexts hardly matter here.** With `contexts=off`, which is the paper's analysis, `lgc` needs over 1% more
        heap on {ranked(by_contexts, lambda each: by_contexts(each) > NOTHING)}.""",
        f"""**No collector without shortcuts could do much better** on
        {listing(each.name for each in results if to_live(each) < MARKED)}, where the heap of `lgc` is within 10%
        of the most cells that are ever live. It is more than twice that on
        {ranked(to_live, lambda each: to_live(each) > 2)}.""",
        f"""**Time.** The geometric mean of a whole run's time under `lgc` over that under `trim` is
        {duration(each.runs for each in results)} in the minimum heap of `rgc`, where reachability has the least room,
        and {duration(each.roomy_runs for each in results)} in a heap twice as large.""",
    ]
    return "## Findings\n\n" + "".join(prose(statement, bullet=True) for statement in statements)


def method(version: str, results: Sequence[Measured]) -> str:
    steps = [each.runs["lgc"]["steps"] / 1e6 for each in results]
    points = [
        f"""`python3 tests/bench/results.py` writes this page from runs of {version}, with default settings, on
        {hardware()}. Counts are the same on any machine. Times are medians of {TIMED_RUNS} runs.
        [Measuring](measuring.md) defines the columns.""",
        f"""The programs are those in `samples/bench/`, at the sizes on their last lines: {min(steps):.1f} to
        {max(steps):.1f} million steps. **They are not the papers' programs.** They share their names and
        problems, but the code and the inputs are our own. Compare ratios, not counts.""",
        """"Paper" is Prasanna Kumar K., Amitabha Sanyal and Amey Karkare, *Liveness-Based Garbage Collection for
        Lazy Languages* (2016), Table 1, measured on a 3.4 GHz Core i7-4770. "Draft" is Table 2 of its earlier
        draft, whose LGC is our `mixed`. Their RGC is our `rgc`; they have nothing like `trim`.""",
        """Their collector checks for space at function entry and after each `if`, and ours at each allocation, so
        counts of collections are not like for like. Their LGC cell is 1.16 times as large as their RGC cell;
        our cells are of one size under every collector.""",
    ]
    return "## Method\n\n" + "".join(prose(point, bullet=True) for point in points)


def section(title: str, text: str, header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "\n".join(filter(None, (f"{title}\n", text and prose(text), markdown_table(header, list(rows)))))


def minimum_heaps(results: Sequence[Measured]) -> str:
    def row(each: Measured) -> list[str]:
        paper = published.BENCHMARKS[each.name]
        ours = [*(each.heap[collector] for collector in COLLECTORS), each.peak_live]
        ratios = [each.gain("rgc", "lgc"), each.gain("trim", "lgc")]
        theirs = [count(paper.rgc.peak), count(paper.lgc.peak), times(paper.rgc.peak / paper.lgc.peak)]
        return [each.name, *map(count, ours), *map(times, ratios), *theirs]

    text = """From `:minheap`: exact up to 10,000 cells, and within 1% above that. "Live" is the most cells that
    are ever still to be used, from `:profile`; only a collector with shortcuts can run in fewer. Our programs print only a short
    summary. `rgc` keeps all that has been printed, so on long output any other collector would gain far more."""
    header = ["program", *COLLECTORS, "live", "rgc / lgc", "trim / lgc", "paper RGC", "paper LGC", "RGC / LGC"]
    return section("## Minimum heap", text, header, map(row, results))


def shortcut_heaps(results: Sequence[Measured]) -> str:
    def row(each: Measured) -> list[str]:
        ratios = [each.gain("trim", "trim+"), each.gain("lgc", "lgc+"), each.gain("trim+", "lgc+")]
        return [each.name, *(count(each.heap[collector]) for collector in SHORTCUTS), *map(times, ratios)]

    text = """The minimum heaps of the collectors that take [shortcuts](liveness.md#shortcuts). The last column is
    what liveness gains when both have them."""
    header = ["program", *SHORTCUTS, "trim / trim+", "lgc / lgc+", "trim+ / lgc+"]
    return section("### With shortcuts", text, header, map(row, results))


def collection_tables(results: Sequence[Measured]) -> str:
    def table(title: str, key: str, show: Callable[[Any], str], theirs: Mapping[str, Sequence[Any]], source: str) -> str:
        rows = (
            [each.name, *(show(each.runs[c][key]) for c in COLLECTORS), *map(show, theirs.get(each.name, (None, None)))]
            for each in results
        )
        return section(f"### {title}", "", ["program", *COLLECTORS, f"{source} RGC", f"{source} LGC"], rows)

    def paper(field: str) -> dict[str, Sequence[float]]:
        return {name: [getattr(run, field) for run in each[:2]] for name, each in published.BENCHMARKS.items()}

    def peaks(each: Measured) -> list[str]:
        run = each.runs["lgc"]
        return [each.name, *(count(run[key]) for key in ("steps", "allocated", "peak_heap", "peak_stack"))]

    def time_table(title: str, key: str) -> str:
        theirs = paper(key)
        rows = (
            [each.name, *(milliseconds(each.runs[c][key]) for c in COLLECTORS), *(f"{s:.2f}" for s in theirs[each.name])]
            for each in results
        )
        header = ["program", *(f"{c} (ms)" for c in COLLECTORS), "paper RGC (s)", "paper LGC (s)"]
        return section(f"### {title}", "", header, rows)

    text = """From `:bench`, with each collector in the minimum heap of `rgc`. The paper's runs appear to be sized
    likewise: under its RGC, the cells reclaimed and touched per collection add up to about its peak memory. Steps,
    allocations and the stack are the same under all four."""
    header = ["program", "steps", "cells allocated", "peak heap (cells)", "peak stack (words)"]
    return "\n".join(
        [
            section("## Collections", text, header, map(peaks, results)),
            table("Number of collections", "collections", count, paper("collections"), "paper"),
            table("Cells reclaimed per collection", "reclaimed_per_collection", average, paper("reclaimed"), "paper"),
            table("Cells touched per collection", "touched_per_collection", average, paper("touched"), "paper"),
            table("Dragged cells", "dragged", count, published.DRAGGED, "draft"),
            time_table("Collection time", "collection_seconds"),
            time_table("Total time", "seconds"),
        ]
    )


def analysis_table(results: Sequence[Measured]) -> str:
    def row(each: Measured) -> list[str]:
        paper = published.BENCHMARKS[each.name].analysis
        ours = [each.analysis[key] for key in ("nonterminals", "rules", "dfa_states", "dfa_transitions")]
        sizes = [f"{count(mine)} ({count(theirs)})" for mine, theirs in zip(ours, paper)]
        return [each.name, *sizes, milliseconds(each.analysis["analysis_seconds"]), f"{paper.seconds:.2f}"]

    text = """The paper's sizes are in parentheses. It determinises one automaton for the whole program. lazyheap
    solves one recursive component at a time and counts each distinct minimal automaton once, so the sizes measure
    different things. Our time covers the flow analysis, the equations and every table."""
    header = ["program", "nonterminals", "rules", "DFA states", "transitions", "time (ms)", "paper (s)"]
    return section("## The analysis", text, header, map(row, results))


def memory_graphs(results: Sequence[Measured]) -> str:
    shown = {
        "The largest gain of `lgc` over `trim`": max(results, key=lambda each: each.gain("trim", "lgc")),
        "The largest gain of `trim` over `rgc`": max(results, key=lambda each: each.gain("rgc", "trim")),
        "Where `lgc` is farthest from perfect": max(results, key=lambda each: each.heap["lgc"] / each.peak_live),
    }
    links = listing(f"[{each.name}](results/{each.name}.svg)" for each in results)
    pictures = [f"{why}:\n\n![Memory over the run of {each.name}](results/{each.name}.svg)\n" for why, each in shown.items()]
    return "\n".join(["## Memory graphs\n", prose(f"From `:profile`: {links}."), *pictures])


def blackholing(lazyheap: Path) -> str:
    def row(name: str, machine: str) -> list[str]:
        size, *theirs = published.BLACKHOLING[name]
        pairs = [heaps_by_blackholing(lazyheap, name, size, machine), *([theirs] if machine == "graph" else [])]
        return [f"{name} {size}", *(cell for off, on in pairs for cell in (count(off), count(on), f"{1 - on / off:.0%}"))]

    text = """The minimum heap of the graph reducer with `tail=dispatch`, with `blackhole=off` and `on`, for the programs
    in `samples/blackholing/`. "Article" is section 8 of Richard Jones, *Tail Recursion without Space Leaks* (1992). Its
    figures are words of a G-machine's heap, and ours are nodes. The inputs have the same sizes, but the programs are our
    own, and are written so that the closure under evaluation has something to hold on to."""
    on_main = "The same programs on the main machine, under `trim`, in cells."
    header = ["program", "without", "with", "saved", "article without", "article with", "article saved"]
    last = {size: heaps_by_blackholing(lazyheap, "last", size) for size in LAST_SIZES}
    growth = f"""There `last` runs in {last[LAST_SIZES[0]][1]} cells with blackholing, whatever the length of its list. Without,
    it takes {growth_of_last(last):g} more for each element."""
    rows = ([count(size), *map(count, heaps)] for size, heaps in last.items())
    return "\n".join(
        [
            section("## Blackholing", text, header, (row(name, "graph") for name in published.BLACKHOLING)),
            section("### On the main machine", on_main, header[:4], (row(name, "lazy") for name in published.BLACKHOLING)),
            section("### The growth of `last`", growth, ["elements", "without", "with"], rows),
        ]
    )


def where_liveness_pays(lazyheap: Path) -> str:
    def row(program: Path) -> list[str]:
        size = 10 * int(program.read_text(encoding="utf-8").split()[-1].rstrip(")"))
        small, _, large = ask(lazyheap, program, ":minheap trim+ lgc+", f":start (main {size})", ":minheap trim+ lgc+")
        heaps = [reply["cells"][collector] for reply in (small, large) for collector in SHORTCUTS]
        return [program.stem, *map(count, heaps), times(heaps[2] / heaps[3])]

    text = """The programs in `samples/liveness/` are ordinary ones, but we chose them because `lgc+` beats `trim+` on
    them, so they do not say how often it does. In each, **one part of a structure is still needed after another,
    larger part is finished with**, and the code holds the whole. That part is a record's unused field (ledger, marks), the
    elements of a list that will only be counted (words), the rows behind a heading (table), or a second result that this
    caller ignores (collatz). Reachability cannot tell the parts apart. The selector shortcut can, but only if the closure
    is a bare `car` or `cdr` of a pair that already exists."""
    header = ["program", *SHORTCUTS, *(f"{each}, ten times the input" for each in SHORTCUTS), "trim+ / lgc+"]
    return section("### Where liveness beats the shortcuts", text, header, map(row, sorted(LIVENESS.glob("*.scm"))))


def haskell_finding(gains: Mapping[str, float]) -> str:
    """From each program's ratio of the heaps of `trim+` and `lgc+`."""
    ranked = sorted(gains, key=gains.__getitem__, reverse=True)
    marked = [f"{name} ({times(gains[name])}×)" for name in ranked if gains[name] >= MARKED]
    return f"""**Liveness gains 10% or more on {len(marked)} of the {len(gains)} Haskell programs**: {listing(marked)}.
    It gains nothing (1% at most) on {listing(name for name in gains if gains[name] <= NOTHING)}. `trim+`, which is the
    nearest that we have to GHC's collector, needs {times(statistics.geometric_mean(gains.values()))} times the heap of
    `lgc+` in the geometric mean, and {times(statistics.median(gains.values()))} times in the median."""


def haskell(lazyheap: Path) -> str:
    heaps = {}
    for program in sorted((BENCHMARKS / "haskell").glob("*.hs")):
        print(f"measuring {program.name}", file=sys.stderr)
        heaps[program.stem] = ask(lazyheap, program, ":minheap trim+ lgc+")[0]["cells"]
    gains = {name: heap["trim+"] / heap["lgc+"] for name, heap in heaps.items()}
    rows = [[name, *(count(heap[each]) for each in SHORTCUTS), times(gains[name])] for name, heap in heaps.items()]
    rows.append(["geometric mean", "", "", times(statistics.geometric_mean(gains.values()))])
    rows.append(["median", "", "", times(statistics.median(gains.values()))])
    method = """These are minimum heaps in cells, for the programs in `samples/bench/haskell/` at the sizes in their
    files; `make results ONLY=haskell` measures them again. We wrote the programs, with data types and the library, for the
    same twelve problems. They run unoptimised on our machine, where a constructor is one cell whatever its size. GHC's
    strictness analysis and fusion would change the heaps under both collectors."""
    table = section(HASKELL_TITLE, haskell_finding(gains), ["program", *SHORTCUTS, "trim+ / lgc+"], rows)
    return f"{table}\n{prose(method)}"


def with_last_section(text: str, title: str, new: str) -> str:
    return text.partition(f"\n{title}\n")[0] + "\n" + new


def page(lazyheap: Path, plots: Path) -> str:
    version = subprocess.run([lazyheap, "--version"], capture_output=True, encoding="utf-8").stdout.strip()
    results = [measure(lazyheap, name, plots) for name in published.BENCHMARKS]
    opening = """How much memory liveness saves on twelve benchmarks, in Scheme and [in Haskell](#haskell), and how much
    blackholing saves on seven more."""
    sections = [
        findings(results), method(version, results), minimum_heaps(results), shortcut_heaps(results),
        where_liveness_pays(lazyheap), collection_tables(results), analysis_table(results), memory_graphs(results),
        blackholing(lazyheap), haskell(lazyheap),
    ]  # fmt: skip
    return "\n".join(["# Results\n", prose(opening), *sections])


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--lazyheap", type=Path, metavar="PATH", default=ROOT / "build" / "lazyheap")
    parser.add_argument("--output", type=Path, metavar="FOLDER", default=ROOT / "doc", help="default: doc")
    parser.add_argument("--only", choices=["haskell"], help="rewrite only this section")
    options = parser.parse_args()
    lazyheap, path = options.lazyheap.absolute(), options.output / "results.md"
    try:
        if options.only:
            text = with_last_section(path.read_text(encoding="utf-8"), HASKELL_TITLE, haskell(lazyheap))
        else:
            with tempfile.TemporaryDirectory() as plots:
                text = page(lazyheap, Path(plots))
                (options.output / "results").mkdir(parents=True, exist_ok=True)
                for plot in Path(plots).iterdir():
                    shutil.copyfile(plot, options.output / "results" / plot.name)
        path.write_text(text, encoding="utf-8")
    except (BenchmarkError, OSError) as error:
        print(f"{parser.prog}: {error}", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
