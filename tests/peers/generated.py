#!/usr/bin/env python3
"""Checks that generated higher-order programs print what Lazy Racket prints.

    make all build/tests/peers/generate && tests/peers/generated.py --count 500

A program that calls `error` must do so under both, having printed the same.
"""

from __future__ import annotations

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path

import lazy_racket
from confirm import run_lazyheap
from lazy_racket import Outcome

SECONDS = 60
RAISED = "failed:"
"""How the message of every `error` that a generated program can evaluate begins."""


def generate(build: Path, first: int, count: int) -> list[str]:
    command = [str(build.absolute() / "tests/peers/generate"), str(first), str(count)]
    return subprocess.run(command, capture_output=True, encoding="utf-8", check=True).stdout.split("\f")[:-1]


def agree(ours: Outcome, theirs: Outcome) -> bool:
    if ours.error is None or theirs.error is None:
        return ours == theirs
    return RAISED in ours.error and RAISED in theirs.error and ours.output.rstrip() == theirs.output.rstrip()


def compare(build: Path, first: int, count: int) -> bool:
    sources = generate(build, first, count)
    differences = raised = 0
    with tempfile.TemporaryDirectory(prefix="lazyheap-generated-") as folder:
        path = Path(folder) / "generated.scm"
        for seed, (source, theirs) in enumerate(zip(sources, lazy_racket.run_batch(sources, SECONDS)), first):
            path.write_text(source, encoding="utf-8")
            ours = run_lazyheap(build / "lazyheap", path, SECONDS)
            if agree(ours, theirs):
                raised += ours.error is not None
            else:
                differences += 1
                print(f"seed {seed}:\n{source}lazyheap: {ours}\nLazy Racket: {theirs}\n")
    print(f"{len(sources) - differences} of {len(sources)} programs agree, {raised} of them in calling error")
    return differences == 0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--build", type=Path, default=Path("build"), metavar="FOLDER", help="default: build")
    parser.add_argument("--seed", type=int, default=0, help="of the first program (default: 0)")
    parser.add_argument("--count", type=int, default=100, help="default: 100")
    options = parser.parse_args()
    if options.seed < 0 or options.count < 1:
        parser.error("the seed must not be negative, and the count must be positive")
    if not lazy_racket.available():
        parser.error("racket is not installed")
    try:
        return 0 if compare(options.build, options.seed, options.count) else 1
    except (OSError, subprocess.CalledProcessError) as error:
        print(f"{parser.prog}: {error}", file=sys.stderr)
        return 2


if __name__ == "__main__":
    sys.exit(main())
