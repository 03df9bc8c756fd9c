#!/usr/bin/env python3
"""Runs each libFuzzer target that it is given, one after another.

A target's corpus, log and finds are kept beside it, so a later run goes on from the earlier ones.
The seeds are the samples and the course programs. For the expander they are the lines of macros.txt,
and for the commands those of commands.txt, with `|` for a line end. The targets for Haskell begin with
its test programs, and with the mistakes of tests/haskell/errors_test.py.
"""

from __future__ import annotations

import argparse
import ast
import re
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
SYNTAX = [
    *"#lang #| |# #; #t #f #\\ #( '() ` ,@ <- in ← λ “ ” ’ \\x41; \\u00e9 1.5e3 1/2 -1 else => ... _ #:when #!optional".split(),
    *(" . ", "\r\n", "\ufeff", "\u00a0", "4611686018427387903", "(let x <- 1 in x)", "(lambda (x) x)"),
]

HASKELL_SYNTAX = [
    *"case class data default deriving do else foreign if import in infix infixl infixr instance let module".split(),
    *"newtype of then type where qualified as hiding forall _ .. :: = \\ \\case | <- -> @ ~ => ! ` {- -} --".split(),
    *"{-# #-} LANGUAGE ScopedTypeVariables 0x 0o 1e9 1.5 '\\'' \\^A \\SOH \\1114111 \\& (,) () [] M.x λ →".split(),
    *("\\begin{code}\n", "\\end{code}\n", "\n> ", "\n  ", "\t", "\r\n", "\\\n \\", "9223372036854775808"),
]


def haskell_words() -> set[str]:
    library = "".join(path.read_text() for path in (ROOT / "core/lang/haskell/library").rglob("*.hs"))
    return {*HASKELL_SYNTAX, *re.findall(r"^ {0,2}([^\s,]+) ::", library, re.MULTILINE), *re.findall(r"\b[A-Z]\w+", library)}


def haskell_seeds() -> list[str]:
    tests = ROOT / "tests" / "haskell"
    programs = [path.read_text() for path in sorted([*tests.glob("programs/*.*hs"), *(ROOT / "samples").rglob("*.hs")])]
    strings = (node.value for node in ast.walk(ast.parse((tests / "errors_test.py").read_text())) if isinstance(node, ast.Constant))
    mistakes = [text.replace("»", "") for text in strings if isinstance(text, str) and "»" in text]
    return [re.sub(r"(?m)^(-- .*)?\n", "", text) for text in programs] + mistakes


def scheme_words(for_commands: bool) -> set[str]:
    """The words of the language and of the commands are taken from the tables that define them."""
    tables = ["core/lang/scheme/builtins.c", "core/ir/primitive.h"]
    tables += ["repl/commands/commands.c", "repl/session/settings.c", "core/machine/rule_table.c"] if for_commands else []
    words = {word for table in tables for word in re.findall(r'"([^"\s\\]+)"', (ROOT / table).read_text())}
    library = "".join(path.read_text() for path in (ROOT / "core/lang/scheme/library").glob("*.scm"))
    return words | {*SYNTAX, *re.findall(r"^\(define\S* \(?([^\s)]+)", library, re.MULTILINE)}


def dictionary(target: str) -> str:
    words = haskell_words() if target.startswith("haskell") else scheme_words(target == "commands_fuzz")
    return "".join('"' + "".join(f"\\x{byte:02x}" for byte in word.encode()) + '"\n' for word in sorted(words))


def seeds(target: str) -> list[str]:
    if target.startswith("haskell"):
        return haskell_seeds()
    if target == "expander_fuzz":
        return (HERE / "macros.txt").read_text().splitlines()
    if target == "commands_fuzz":
        return [line.replace("|", "\n") for line in (HERE / "commands.txt").read_text().splitlines()]
    programs = [*(ROOT / "samples").rglob("*.scm"), *(ROOT / "tests/courses/programs").glob("*.[sr][ck][mt]")]
    return [re.sub(r"(?m)^;.*\n", "", path.read_text()) for path in sorted(programs)]


def fuzz(target: Path, seconds: int) -> bool:
    for_commands = target.name == "commands_fuzz"
    corpus, words, log = (target.with_suffix(suffix) for suffix in (".corpus", ".dict", ".log"))
    corpus.mkdir(exist_ok=True)
    for number, seed in enumerate(seeds(target.name)):
        (corpus / f"seed-{number}").write_text(seed)
    words.write_text(dictionary(target.name))
    options = {
        "max_total_time": seconds,
        "max_len": 300 if target.name in ("commands_fuzz", "expander_fuzz", "haskell_layout_fuzz") else 2000,
        "timeout": 30,
        "dict": words,
        "artifact_prefix": f"{target}.",
        "close_fd_mask": 3 if for_commands else 0,
        "print_final_stats": 1,
    }
    with log.open("w") as output:
        command = [str(target), *(f"-{key}={value}" for key, value in options.items()), str(corpus)]
        status = subprocess.run(command, stdout=output, stderr=output).returncode
    lines = log.read_text(errors="replace").splitlines()
    shown = lines[-60:] if status else [line for line in lines if line.startswith("Done ")]
    print(f"{'FAIL' if status else 'ok  '} {target.name}:", "\n".join(shown), flush=True)
    return status == 0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("targets", nargs="+", type=Path)
    parser.add_argument("--seconds", type=int, default=600, help="for each target")
    options = parser.parse_args()
    return 0 if all([fuzz(target.absolute(), options.seconds) for target in options.targets]) else 1


if __name__ == "__main__":
    sys.exit(main())
