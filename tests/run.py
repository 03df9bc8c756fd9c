#!/usr/bin/env python3
"""Runs the C test programs that it is given and every tests/**/*_test.py, a few at a time.

A file's output is shown only if it fails. The last line counts the tests of all files.
"""

from __future__ import annotations

import argparse
import os
import re
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
TIMEOUT_SECONDS = 900


@dataclass(frozen=True)
class Outcome:
    passed: int
    failed: int
    skipped: int


def total(pattern: str, output: str) -> int:
    return sum(int(count) for count in re.findall(pattern, output, re.MULTILINE))


def count(output: str, succeeded: bool) -> Outcome:
    """Reads cmocka's or unittest's closing lines. A file that ran no test has failed."""
    ran = total(r"^\[==========\] (?:.*: )?(\d+) test\(s\) run", output) + total(r"^Ran (\d+) tests? in", output)
    skipped = total(r"^\[  SKIPPED \] (?:.*: )?(\d+) test", output) + total(r"skipped=(\d+)", output)
    failed = total(r"^\[  FAILED  \] (?:.*: )?(\d+) test", output) + total(r"(?:failures|errors)=(\d+)", output)
    if not succeeded or ran + skipped == 0:
        failed = max(failed, 1)
    return Outcome(max(ran - failed - skipped, 0), failed, skipped)


def run_file(path: Path, build: Path) -> Outcome:
    command = [sys.executable, "-m", "unittest", path.name] if path.suffix == ".py" else [str(path)]
    environment = os.environ | {
        "LAZYHEAP": str(build / "lazyheap"),
        "PYTHONPATH": str(ROOT / "tests" / "support"),
        "PYTHONDONTWRITEBYTECODE": "1",
    }
    began = time.monotonic()
    process = subprocess.Popen(
        command,
        cwd=path.parent if path.suffix == ".py" else ROOT,
        env=environment,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
    )
    timer = threading.Timer(TIMEOUT_SECONDS, process.kill)
    timer.start()
    output, _ = process.communicate()
    timer.cancel()
    outcome = count(output, process.returncode == 0)
    note = f", {outcome.skipped} skipped" if outcome.skipped else ""
    line = f"{os.path.relpath(path, ROOT)} ({outcome.passed} tests{note}, {time.monotonic() - began:.1f} s)"
    print(f"{output}\nFAIL {line}" if outcome.failed else f"ok   {line}", flush=True)
    return outcome


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("programs", nargs="*", type=Path)
    parser.add_argument("--build", type=Path, default=ROOT / "build")
    parser.add_argument("--only", default="", metavar="WORD", help="run the files with WORD in their path")
    options = parser.parse_args()
    # The unit tests are the quickest, so with those last no core is left waiting for another.
    files = [path.absolute() for path in options.programs] + sorted((ROOT / "tests").rglob("*_test.py"))
    files.sort(key=lambda path: path.parent.name == "unit")
    chosen = [path for path in files if options.only in os.path.relpath(path, ROOT)]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        outcomes = list(pool.map(lambda path: run_file(path, options.build.absolute()), chosen))
    passed, failed, skipped = (sum(getattr(each, key) for each in outcomes) for key in ("passed", "failed", "skipped"))
    print(f"{passed} passed, {failed} failed" + (f", {skipped} skipped" if skipped else ""))
    return 1 if failed or not passed else 0


if __name__ == "__main__":
    sys.exit(main())
