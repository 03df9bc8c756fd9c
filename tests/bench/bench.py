#!/usr/bin/env python3
"""Measures each figure for Scheme in doc/performance.md, and rewrites the tables there.

Every comparison is a ratio between runs that are interleaved, or a count of instructions. A part
whose tool (racket, ghc, valgrind) is missing is skipped, and the page is then left as it is.
"""

from __future__ import annotations

import argparse
import os
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Callable, Sequence

import peers
from peers import BENCHMARKS, ROOT, BenchmarkError, interleave, markdown_table
from results import COLLECTORS, ask, hardware

sys.path.insert(0, str(ROOT / "tests" / "support"))

from shapes import SHAPES  # noqa: E402

PAGE = ROOT / "doc" / "performance.md"
PROGRAMS = sorted(BENCHMARKS.glob("*.scm"))
APPEND = ROOT / "samples" / "append.scm"

# Each makes a list or a stack of {n} cells or frames, all of it live until the end.
LIVE_DATA = """
(define (total xs sum) (if (null? xs) sum (seq sum (total (cdr xs) (+ sum (car xs))))))
(let ((xs (range 0 {n}))) (+ (total xs 0) (total xs 0)))
"""
DEEP_STACK = "(define (depth n) (if (= n 0) 0 (+ 1 (depth (- n 1))))) (depth {n})"


@dataclass(frozen=True)
class Bench:
    lazyheap: Path
    folder: Path
    runs: int

    def write(self, name: str, text: str) -> Path:
        (self.folder / name).write_text(text, encoding="utf-8")
        return self.folder / name


@dataclass(frozen=True)
class Finding:
    what: str
    target: str
    measured: str
    met: bool
    details: str = ""


def against_peers(bench: Bench) -> Finding:
    results = peers.measure_all(PROGRAMS, bench.lazyheap, bench.runs)
    ratios = {result.name: result.seconds[peers.RACKET] / result.seconds[peers.LAZYHEAP] for result in results}
    mean, worst = statistics.geometric_mean(ratios.values()), min(ratios, key=ratios.__getitem__)
    ghc = [result.seconds[peers.LAZYHEAP] / result.seconds[peers.GHC] for result in results]
    return Finding(
        "speed against Lazy Racket",
        "at least 10×, and `ghc -O1` at most 3.5× as fast",
        f"{mean:.1f}× (median {statistics.median(ratios.values()):.1f}×); least {ratios[worst]:.1f}× ({worst}). "
        f"`ghc -O1` is {statistics.geometric_mean(ghc):.1f}× as fast as lazyheap (median {statistics.median(ghc):.1f}×)",
        mean >= 10 and statistics.geometric_mean(ghc) <= 3.5,
        peers.report(results),
    )


def lgc_against_rgc(bench: Bench) -> Finding:
    rows, ratios = [], {}
    for program in PROGRAMS:
        path = peers.write_timed(program)
        heap = 2 * ask(bench.lazyheap, path, ":minheap rgc")[0]["cells"]["rgc"]
        commands = {gc: [bench.lazyheap, "run", "--gc", gc, "--heap", str(heap), path] for gc in ("rgc", "lgc")}
        seconds, _ = interleave(commands, bench.runs)
        ratio = ratios[program.stem] = seconds["lgc"] / seconds["rgc"]
        rows.append([program.stem, f"{heap:,}", f"{seconds['rgc']:.3f}", f"{seconds['lgc']:.3f}", f"{ratio:.2f}"])
    mean, worst = statistics.geometric_mean(ratios.values()), max(ratios, key=ratios.__getitem__)
    return Finding(
        "total time of `lgc` over `rgc`",
        "at most 1.0, and 1.5 on each",
        f"{mean:.2f} (median {statistics.median(ratios.values()):.2f}); most {ratios[worst]:.2f} ({worst})",
        mean <= 1 and ratios[worst] <= 1.5,
        markdown_table(["program", "heap (cells)", "rgc (s)", "lgc (s)", "lgc / rgc"], rows),
    )


def shortcuts_against_lgc(bench: Bench) -> Finding:
    rows, ratios = [], {}
    for program in PROGRAMS:
        run = [bench.lazyheap, "run", peers.write_timed(program)]
        seconds, _ = interleave({gc: [*run, "--gc", gc] for gc in ("lgc", "lgc+")} | {"default": run}, bench.runs)
        ratio = ratios[program.stem] = seconds["lgc+"] / seconds["lgc"]
        rows.append([program.stem, f"{seconds['lgc']:.3f}", f"{seconds['lgc+']:.3f}", f"{ratio:.2f}",
                     f"{seconds['default']:.3f}", f"{seconds['default'] / seconds['lgc+']:.2f}"])  # fmt: skip
    mean, worst = statistics.geometric_mean(ratios.values()), max(ratios, key=ratios.__getitem__)
    return Finding(
        "total time of `lgc+` over `lgc`",
        "at most 1.1",
        f"{mean:.2f} (median {statistics.median(ratios.values()):.2f}); most {ratios[worst]:.2f} ({worst})",
        mean <= 1.1,
        markdown_table(["program", "lgc (s)", "lgc+ (s)", "lgc+ / lgc", "with generations (s)", "with / without"], rows),
    )


def measuring_cost(bench: Bench) -> Finding:
    targets = {":profile": 12, ":minheap trim": 6, ":minheap lgc": 6}
    rows = []
    ratios: dict[str, list[float]] = {command: [] for command in targets}
    for program in PROGRAMS:
        path = peers.write_timed(program)
        plain = interleave({"run": [bench.lazyheap, "run", "--gc", "lgc", path]}, 3)[0]["run"]
        for command, each in ratios.items():
            each.append(interleave({command: [bench.lazyheap, path, "-c", command]}, 1)[0][command] / plain)
        rows.append([program.stem, f"{plain:.3f}", *(f"{each[-1]:.1f}" for each in ratios.values())])
    means = {command: statistics.geometric_mean(each) for command, each in ratios.items()}
    names = [f"`{command}`" for command in targets]
    return Finding(
        f"{', '.join(names)} over a plain run",
        "at most " + " / ".join(f"{target}×" for target in targets.values()),
        " / ".join(f"{means[command]:.1f}× (median {statistics.median(each):.1f}×)" for command, each in ratios.items()),
        all(means[command] <= target for command, target in targets.items()),
        markdown_table(["program", "plain run (s)", *names], rows),
    )


def count_instructions(bench: Bench, program: Path, then: str) -> tuple[int, bool]:
    """Of a whole process that loads the program and runs a command. Also says whether the analysis was widened."""
    command = ["valgrind", "--tool=callgrind", f"--callgrind-out-file={bench.folder / 'callgrind'}"]
    process = subprocess.run(
        [*command, bench.lazyheap, program, "-c", then], capture_output=True, encoding="utf-8"
    )
    found = re.search(r"Collected : (\d+)", process.stderr)
    if not found or process.returncode != 0:
        raise BenchmarkError(f"{program}: {process.stderr}")
    return int(found[1]), "widened" in process.stderr


def instructions(bench: Bench, program: Path) -> int:
    """Of a whole process that loads the program, and then analyses it afresh with every table made."""
    count, was_widened = count_instructions(bench, program, ":stats")
    if was_widened:
        raise BenchmarkError(f"{program}: the analysis was widened")
    return count


def analysis_cost(bench: Bench) -> Finding:
    counts = {program.stem: instructions(bench, program) / 1e6 for program in PROGRAMS}
    worst = max(counts, key=counts.__getitem__)
    return Finding(
        "reading and analysing a benchmark",
        "at most 100 million instructions",
        f"most {counts[worst]:.0f} million ({worst})",
        counts[worst] <= 100,
        markdown_table(["program", "million instructions"], [[name, f"{count:.1f}"] for name, count in counts.items()]),
    )


def copies_of_fibheap(count: int) -> str:
    """So many renamed copies, all of which the top expression calls."""
    source = re.sub(r";.*", "", (BENCHMARKS / "fibheap.scm").read_text(encoding="utf-8"))
    definitions, _, call = source.rstrip().rpartition("\n")
    names = "|".join(map(re.escape, re.findall(r"^\(define \(?([^\s)]+)", source, re.MULTILINE)))
    pattern = re.compile(rf"(?<=[\s(])({names})(?=[\s)])")
    calls = " ".join(pattern.sub(rf"\1-{i}", call) for i in range(count))
    return "\n".join(pattern.sub(rf"\1-{i}", definitions) for i in range(count)) + f"\n(list {calls})\n"


def chain(link: str) -> Callable[[int], str]:
    """So many functions, each of which hands a list to the one before."""

    def make(count: int) -> str:
        body = "".join(f"(define (f{i + 1} xs) {link.format(i)})\n" for i in range(count))
        return f"(define (f0 xs) xs)\n{body}(length (f{count} (range 5)))\n"

    return make


def analysis_growth(bench: Bench) -> Finding:
    empty = instructions(bench, bench.write("empty.scm", "0"))
    shapes: dict[str, tuple[Callable[[int], str], int]] = {
        "copies of fibheap": (copies_of_fibheap, 4),
        "a chain of maps, each with its own lambda": (chain("(f{0} (map (lambda (x) (+ x {0})) xs))"), 50),
        "a chain of calls, each one cell further on": (chain("(cons (car xs) (f{0} (cdr xs)))"), 20),
    }
    rows, ratios = [], []
    for shape, (make, size) in shapes.items():
        texts = [make(size), make(10 * size)]
        small, large = (instructions(bench, bench.write("scaled.scm", text)) - empty for text in texts)
        ratios.append(large / small)
        functions = " and ".join(f"{text.count('(define ('):,}" for text in texts)
        rows.append([shape, functions, f"{small / 1e6:.1f}", f"{large / 1e6:.1f}", f"{ratios[-1]:.1f}"])
    header = ["program", "functions", "small (million)", "large (million)", "ratio"]
    return Finding("ten times the functions", "at most 15× the analysis", " / ".join(f"{ratio:.1f}×" for ratio in ratios),
                   max(ratios) <= 15, markdown_table(header, rows))  # fmt: skip


def run_growth(bench: Bench) -> Finding:
    rows, ratios = [], []
    for shape, text in (("live data", LIVE_DATA), ("stack depth", DEEP_STACK)):
        paths = [bench.write(f"{n}.scm", text.format(n=n)) for n in (300_000, 3_000_000)]
        for gc in COLLECTORS:
            seconds, _ = interleave({path.name: [bench.lazyheap, "run", "--gc", gc, path] for path in paths}, bench.runs)
            small, large = seconds.values()
            ratios.append(large / small)
            rows.append([f"{shape}, `{gc}`", f"{small:.3f}", f"{large:.3f}", f"{ratios[-1]:.1f}"])
    return Finding("ten times the live data or stack", "at most 12× the time", f"most {max(ratios):.1f}×",
                   max(ratios) <= 12, markdown_table(["", "300,000 (s)", "3,000,000 (s)", "ratio"], rows))  # fmt: skip


def program_growth(bench: Bench) -> Finding:
    commands = (":stats", ":flow", ":minheap", ":profile")
    rows, ratios = [], []
    for name, shape in SHAPES.items():
        paths = [bench.write(f"{n}.scm", shape(n)[0]) for n in (2_000, 20_000)]
        rows.append([name])
        for command in ("run", *commands):
            words = {path.name: [bench.lazyheap, *(["run"] if command == "run" else ["-c", command]), path] for path in paths}
            small, large = interleave(words, bench.runs)[0].values()
            ratios.append(large / small)
            rows[-1].append(f"{large:.2f} s, {ratios[-1]:.1f}×")
    return Finding("ten times one function or file", "at most 15× the time",
                   f"most {max(ratios):.1f}×; median {statistics.median(ratios):.1f}×", max(ratios) <= 15,
                   markdown_table(["shape", "`run`", *(f"`{command}`" for command in commands)], rows))  # fmt: skip


def peak_bytes(command: Sequence[str | Path]) -> int:
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = status
    if status != 0:
        raise BenchmarkError(f"{command} failed")
    return usage.ru_maxrss * 1024


def cell_size(bench: Bench) -> Finding:
    """What a further cell of the heap adds to the process. Nothing survives, so one semispace is used."""
    path = bench.write("churn.scm", "(define (loop n) (if (= n 0) 0 (loop (- n 1)))) (loop 30000000)")
    sizes = {}
    for gc in ("rgc", "lgc"):
        small, large = (peak_bytes([bench.lazyheap, "run", "--gc", gc, "--heap", heap, path]) for heap in ("2M", "22M"))
        sizes[gc] = (large - small) / 20_000_000
    measured = ", ".join(f"{size:.1f} under `{gc}`" for gc, size in sizes.items())
    return Finding("bytes in a cell", "at most 24, under `lgc` as under `rgc`", measured,
                   all(round(size) <= 24 for size in sizes.values()))  # fmt: skip


def seconds_for_each(bench: Bench, program: Path, setup: str, command: str) -> float:
    """What one more of the command adds to a session."""
    repeats = 10
    base = [bench.lazyheap, "--json", "--heap", "4M", program, "-c", setup, "-c", command]
    seconds, _ = interleave({"once": base, "more": base + ["-c", command] * repeats}, bench.runs)
    return (seconds["more"] - seconds["once"]) / repeats


def large_picture(bench: Bench) -> Finding:
    draw = f":svg {bench.folder / 'picture.svg'}"
    small = seconds_for_each(bench, APPEND, ":step 24", draw)
    shapes = {
        "a list": ("(define (build n xs) (if (= n 0) xs (build (- n 1) (cons 1 xs)))) (build 1000000 nil)", 9_000_000),
        "a stack": (DEEP_STACK.format(n=1_000_000), 10_000_000),
    }
    rows, ratios = [], []
    for shape, (text, steps) in shapes.items():
        program = bench.write("large.scm", text)
        commands = (":set heap 4M", ":set max-lookahead 1", f":step {steps}", ":gc", ":stats")
        samples = [ask(bench.lazyheap, program, *commands) for _ in range(bench.runs)]
        collection = statistics.median(each[-1]["collection_seconds"] for each in samples)
        picture = seconds_for_each(bench, program, f":step {steps}", draw)
        ratios.append(picture / (collection + small))
        cells = [f"{samples[0][-2][key]:,}" for key in ("before", "kept")]
        rows.append([shape, *cells, *(f"{each:.3f}" for each in (collection, small, picture)), f"{ratios[-1]:.2f}"])
    header = ["heap", "cells", "live", "collection (s)", "small picture (s)", "picture (s)", "ratio"]
    return Finding("a picture of a million live cells", "at most 3× a collection and a small picture",
                   f"most {max(ratios):.1f}×", max(ratios) <= 3, markdown_table(header, rows))  # fmt: skip


def start_up(bench: Bench) -> Finding:
    command = [bench.lazyheap, APPEND, "-c", ":run"]
    loaded = subprocess.run(command, env=os.environ | {"LD_DEBUG": "files"}, capture_output=True, encoding="utf-8").stderr
    extras = sorted(set(re.findall(r"lib(?:gvplugin\w*|fontconfig|pango\w*)", loaded)))
    seconds, _ = interleave({"start": command}, 10 * bench.runs)
    return Finding("start-up", "no plug-in or font is loaded",
                   f"{', '.join(extras) or 'none is'}; {seconds['start'] * 1000:.0f} ms in all", not extras)  # fmt: skip


Parts = dict[str, tuple[Callable[[Bench], Finding], tuple[str, ...]]]
"""By name: what measures a part, and the tools that it needs."""

PARTS: Parts = {
    "peers": (against_peers, ("racket", "ghc")),
    "collectors": (lgc_against_rgc, ()),
    "shortcuts": (shortcuts_against_lgc, ()),
    "measuring": (measuring_cost, ()),
    "analysis": (analysis_cost, ("valgrind",)),
    "functions": (analysis_growth, ("valgrind",)),
    "growth": (run_growth, ()),
    "shapes": (program_growth, ()),
    "memory": (cell_size, ()),
    "picture": (large_picture, ()),
    "start-up": (start_up, ()),
}


def summary(findings: Sequence[Finding], runs: int, command: str) -> str:
    rows = "".join(f"| {each.what} | {each.target} | {each.measured} | {'yes' if each.met else '**no**'} |\n" for each in findings)
    times = f"Times are medians of {runs} runs." if runs > 1 else "Times are of single runs."
    return (
        f"| what | target | measured | met |\n| --- | --- | --- | --- |\n{rows}\n"
        f"From `{command}` on {hardware()}. {times}\n"
    )


def rewrite_page(tables: dict[str, str]) -> None:
    page = PAGE.read_text(encoding="utf-8")
    for name, table in tables.items():
        page = re.sub(rf"(?s)(<!-- {name} -->\n).*?(<!-- end -->)", lambda found: found[1] + table + found[2], page)
    PAGE.write_text(page, encoding="utf-8")


def main(parts: Parts, description: str | None, prefix: str = "", command: str = "make bench") -> int:
    """The page marks each table with its part's name, after the prefix."""
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"default: all of {', '.join(parts)}")
    parser.add_argument("--lazyheap", type=Path, default=ROOT / "build" / "lazyheap")
    parser.add_argument("--runs", type=int, default=5)
    options = parser.parse_args()
    if options.runs < 1 or not set(options.parts) <= set(parts):
        parser.error("no such part, or no runs")
    findings: dict[str, Finding] = {}
    with tempfile.TemporaryDirectory() as folder:
        for name in options.parts or parts:
            measure, tools = parts[name]
            if not all(map(shutil.which, tools)):
                print(f"skipping {name}: it needs {' and '.join(tools)}; `make deps bench` installs them", file=sys.stderr)
                continue
            try:
                findings[name] = measure(Bench(options.lazyheap.absolute(), Path(folder), options.runs))
            except BenchmarkError as error:
                print(f"{parser.prog}: {error}", file=sys.stderr)
                return 1
            print(findings[name].details, flush=True)
    overview = summary(list(findings.values()), options.runs, command)
    print(overview, end="")
    if len(findings) == len(parts):
        tables = {"summary": overview} | {name: finding.details for name, finding in findings.items()}
        rewrite_page({prefix + name: table for name, table in tables.items()})
    return 0


if __name__ == "__main__":
    sys.exit(main(PARTS, __doc__))
