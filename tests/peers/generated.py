#!/usr/bin/env python3
"""Checks that generated higher-order programs print what a real system prints.

    make all build/tests/peers/generate && tests/peers/generated.py --count 500 --dialect racket

Programs in the dialect `paper` are translated to Lazy Racket. Those in `lazy` and `racket` run unchanged
under Racket, and those in `mit` under MIT Scheme. Racket has no `#lang sicp` of its own, so for `sicp` the
few forms that it adds are defined in front of the program.

A program that calls `error` must do so under both, having printed the same.
"""

from __future__ import annotations

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path

import lazy_racket
import mit
from confirm import run_lazyheap
from lazy_racket import Outcome

SECONDS = 60
RAISED = "failed:"
"""How the message of every `error` that a generated program can evaluate begins."""
DIALECTS = ("paper", "lazy", "racket", "sicp", "mit")
SICP_IN_RACKET = """#lang racket
(require srfi/9)
(define-syntax-rule (cons-stream a b) (cons a (delay b)))
(define (stream-first s) (car s))
(define (stream-rest s) (force (cdr s)))
(define (stream-ref s n) (if (= n 0) (car s) (stream-ref (stream-rest s) (- n 1))))
(define (stream-map f . ss)
  (cons-stream (apply f (map car ss)) (apply stream-map f (reverse (map stream-rest (reverse ss))))))
"""


def generate(build: Path, first: int, count: int, dialect: str = "paper") -> list[str]:
    command = [str(build.absolute() / "tests/peers/generate"), str(first), str(count), dialect.replace("mit", "sicp")]
    sources = subprocess.run(command, capture_output=True, encoding="utf-8", check=True).stdout.split("\f")[:-1]
    return [("#lang sicp\n" if dialect == "sicp" else "") + source for source in sources]


def run_peer(sources: list[str], dialect: str, path: Path) -> list[Outcome]:
    if dialect == "paper":
        return lazy_racket.run_batch(sources, SECONDS)
    if dialect != "mit":
        return lazy_racket.run_batch(sources, SECONDS, lambda source: source.replace("#lang sicp\n", SICP_IN_RACKET))
    outcomes = []
    for source in sources:
        path.write_text(source, encoding="utf-8")
        outcomes.append(mit.run(path, SECONDS))
    return outcomes


def agree(ours: Outcome, theirs: Outcome) -> bool:
    if ours.error is None or theirs.error is None:
        return ours == theirs
    return RAISED in ours.error and RAISED in theirs.error and ours.output.rstrip() == theirs.output.rstrip()


def compare(build: Path, first: int, count: int, dialect: str) -> bool:
    sources = generate(build, first, count, dialect)
    differences = raised = 0
    with tempfile.TemporaryDirectory(prefix="lazyheap-generated-") as folder:
        path = Path(folder) / "generated.scm"
        for seed, (source, theirs) in enumerate(zip(sources, run_peer(sources, dialect, path)), first):
            path.write_text(source, encoding="utf-8")
            ours = run_lazyheap(build / "lazyheap", path, SECONDS)
            if agree(ours, theirs):
                raised += ours.error is not None
            else:
                differences += 1
                print(f"seed {seed}:\n{source}lazyheap: {ours}\nthe peer: {theirs}\n")
    print(f"{len(sources) - differences} of {len(sources)} programs agree, {raised} of them in calling error")
    return differences == 0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--build", type=Path, default=Path("build"), metavar="FOLDER", help="default: build")
    parser.add_argument("--seed", type=int, default=0, help="of the first program (default: 0)")
    parser.add_argument("--count", type=int, default=100, help="default: 100")
    parser.add_argument("--dialect", choices=DIALECTS, default="paper", help="default: paper")
    options = parser.parse_args()
    if options.seed < 0 or options.count < 1:
        parser.error("the seed must not be negative, and the count must be positive")
    if not (mit if options.dialect == "mit" else lazy_racket).available():
        parser.error(f"{'mit-scheme' if options.dialect == 'mit' else 'racket'} is not installed")
    try:
        return 0 if compare(options.build, options.seed, options.count, options.dialect) else 1
    except (OSError, subprocess.SubprocessError) as error:
        print(f"{parser.prog}: {error}", file=sys.stderr)
        return 2


if __name__ == "__main__":
    sys.exit(main())
