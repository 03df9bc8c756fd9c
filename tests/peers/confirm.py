#!/usr/bin/env python3
"""Checks that programs print what they say they do, under Lazy Racket and under lazyheap.

A program's expected output is its `; expect: VALUE` lines, or else the file NAME.out beside it.
A program with neither is run under both, and the two outputs are compared.
"""

from __future__ import annotations

import argparse
import re
import subprocess
import sys
from pathlib import Path

import lazy_racket
from lazy_racket import Outcome


def expected_output(path: Path, source: str) -> str | None:
    if values := re.findall(r"^; expect: (.*)$", source, re.MULTILINE):
        return "".join(value + "\n" for value in values)
    beside = path.with_suffix(".out")
    return beside.read_text(encoding="utf-8") if beside.exists() else None


def run_lazyheap(lazyheap: Path, path: Path, seconds: float) -> Outcome:
    try:
        run = subprocess.run([lazyheap.absolute(), "run", path], capture_output=True, encoding="utf-8", timeout=seconds)
    except subprocess.TimeoutExpired:
        return Outcome("", "out of time")
    return Outcome(run.stdout, f"status {run.returncode}: {run.stderr.strip()}" if run.returncode else None)


def complaints(expected: str | None, outcomes: dict[str, Outcome]) -> list[str]:
    errors = [f"{name} failed: {outcome.error}" for name, outcome in outcomes.items() if outcome.error]
    outputs = {name: outcome.output for name, outcome in outcomes.items()}
    if expected is not None:
        outputs["expected"] = expected
    if errors or (len(outputs) > 1 and len(set(outputs.values())) == 1):
        return errors
    reason = "the outputs differ" if len(outputs) > 1 else "there is nothing to compare with"
    return [reason, *(f"{name}: {output.rstrip()[:1000]}" for name, output in outputs.items())]


def confirm(paths: list[Path], lazyheap: Path | None, seconds: float) -> bool:
    sources = [path.read_text(encoding="utf-8") for path in paths]
    failures = 0
    for path, source, outcome in zip(paths, sources, lazy_racket.run_batch(sources, seconds)):
        outcomes = {"Lazy Racket": outcome}
        if lazyheap:
            outcomes["lazyheap"] = run_lazyheap(lazyheap, path, seconds)
        problems = complaints(expected_output(path, source), outcomes)
        print(f"{'FAIL' if problems else 'ok  '} {path}", *problems, sep="\n     ")
        failures += bool(problems)
    return failures == 0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path, metavar="FILE")
    parser.add_argument("--lazyheap", type=Path, metavar="PATH", help="also check `PATH run FILE`")
    parser.add_argument("--seconds", type=float, default=60, help="time limit for each run (default: 60)")
    options = parser.parse_args()
    if not lazy_racket.available():
        parser.error("racket is not installed")
    try:
        return 0 if confirm(options.files, options.lazyheap, options.seconds) else 1
    except (OSError, UnicodeError, subprocess.CalledProcessError) as error:
        print(f"{parser.prog}: {error}", file=sys.stderr)
        return 2


if __name__ == "__main__":
    sys.exit(main())
