#!/usr/bin/env python3
"""Confirms that each NAME.out holds what GHC prints for the program beside it, or records that anew.

NAME.in is the program's input, and NAME.args holds its arguments.
"""

from __future__ import annotations

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Mapping, NamedTuple

HERE = Path(__file__).resolve().parent
BENCHMARKS = HERE.parents[1] / "samples" / "bench" / "haskell"
SECONDS = 600

# Runs each program in turn, and ends its output with a line that says how it ended.
DRIVER = """\
import Control.Exception
import System.Timeout
{imports}

run :: IO () -> IO ()
run program = do
  ending <- (maybe "unfinished" (const "done") <$> timeout 3000000 program)
              `catch` \\e -> const (return "failed") (e :: SomeException)
  putStrLn ('\\0' : ending ++ "\\0")

main :: IO ()
main = mapM_ run [{mains}]
"""


@dataclass(frozen=True)
class Example:
    """A program whose output is known."""

    path: Path

    def beside(self, suffix: str) -> bytes:
        path = self.path.with_suffix(suffix)
        return path.read_bytes() if path.exists() else b""

    @property
    def arguments(self) -> list[str]:
        return self.beside(".args").decode().split()


def examples(folder: Path = HERE / "programs") -> list[Example]:
    """A file whose name begins with a capital is a module that a program imports."""
    return [Example(path) for path in sorted(folder.glob("*.*hs")) if not path.name[0].isupper()]


class Outcome(NamedTuple):
    output: str
    ending: str
    """`done`, `failed`, `unfinished`, or whatever else went wrong."""


class Refused(Exception):
    """GHC could not compile or run something."""


def available() -> bool:
    return shutil.which("runghc") is not None


def runghc(path: Path, arguments: list[str], stdin: bytes = b"") -> bytes:
    command = ["runghc", "--ghc-arg=-w", path.name, *arguments]
    environment = os.environ | {"LC_ALL": "C.UTF-8"}
    process = subprocess.run(
        command, cwd=path.parent, env=environment, input=stdin, capture_output=True, timeout=SECONDS
    )
    if process.returncode != 0:
        raise Refused(process.stderr.decode(errors="replace"))
    return process.stdout


def run_batch(modules: Mapping[str, str]) -> list[Outcome]:
    """Runs each program, as a module of the given name, in one process."""
    with tempfile.TemporaryDirectory(prefix="lazyheap-ghc-") as folder:
        for name, text in modules.items():
            Path(folder, f"{name}.hs").write_text(text.replace("module Main", f"module {name}"), encoding="utf-8")
        imports = "\n".join(f"import qualified {name}" for name in modules)
        driver = Path(folder, "Driver.hs")
        driver.write_text(DRIVER.format(imports=imports, mains=", ".join(f"{name}.main" for name in modules)))
        parts = runghc(driver, []).decode().replace("\0\n", "\0").split("\0")
    return list(map(Outcome, parts[::2], parts[1::2]))


def confirm(example: Example, record: bool) -> bool:
    output = runghc(example.path, example.arguments, example.beside(".in"))
    agrees = output == example.beside(".out")
    if record and not agrees:
        example.path.with_suffix(".out").write_bytes(output)
    print("ok  " if agrees else "new " if record else "FAIL", os.path.relpath(example.path), flush=True)
    return agrees or record


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", type=Path, metavar="FILE", help="default: the tests and the benchmarks")
    parser.add_argument("--record", action="store_true", help="write what GHC prints to NAME.out")
    options = parser.parse_args()
    if not available():
        parser.error("ghc is not installed")
    chosen = [Example(path.absolute()) for path in options.files] or examples() + examples(BENCHMARKS)
    try:
        return 0 if all([confirm(example, options.record) for example in chosen]) else 1
    except (OSError, Refused, subprocess.TimeoutExpired) as error:
        print(f"{parser.prog}: {error}", file=sys.stderr)
        return 2


if __name__ == "__main__":
    sys.exit(main())
