"""Translates lazyheap programs to `#lang lazy` modules, and runs them.

The modules in racket/ supply what Lazy Racket lacks or does otherwise. In Racket a module's
definitions shadow its imports, so a program's own definitions win, as they do in lazyheap.
"""

from __future__ import annotations

import shutil
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Callable, Sequence

from sexp import Sexp, String, TranslationError, bindings_of, plain, read_program, write

SUPPORT = Path(__file__).resolve().parent / "racket"


@dataclass(frozen=True)
class Outcome:
    output: str
    """All that was printed, up to the error if there was one."""
    error: str | None = None


def available() -> bool:
    return shutil.which("racket") is not None


def bound_value(form: Sexp) -> Sexp:
    # Lazy Racket delays applications but not variables, and this one may not be defined yet.
    return ["peer:delay", form] if isinstance(form, str) else expression(form)


def expressions(forms: list[Sexp]) -> list[Sexp]:
    return [expression(form) for form in forms]


def expression(form: Sexp) -> Sexp:
    match plain(form):
        case []:
            return ["quote", []]
        case ["quote", _]:
            return form
        case ["define", str(name), value]:
            return ["define", name, bound_value(value)]
        case [("define" | "lambda" | "λ") as keyword, head, *body]:
            return [keyword, head, *expressions(body)]
        case ["let", str(name), list(bindings), *body]:
            # Lazy Racket's own named let makes a function that is strict in its operands.
            pairs = bindings_of(bindings)
            loop: Sexp = ["lambda", [parameter for parameter, _ in pairs], *expressions(body)]
            return [["letrec", [[name, loop]], name], *(expression(value) for _, value in pairs)]
        case [("let" | "let*" | "letrec") as keyword, list(bindings), *body]:
            convert = bound_value if keyword == "letrec" else expression
            group: list[Sexp] = [[name, convert(value)] for name, value in bindings_of(bindings)]
            return [keyword, group, *expressions(body)]
        case list(items):
            return expressions(items)
    return form


def translate(source: str, native: bool = False) -> str:
    """The text of a module that prints each top-level expression. It runs beside those of SUPPORT.

    A `native` module keeps Racket's own `if`, `eq?` and `=`, so that timing it measures Racket
    alone, and leaves out prelude.rkt. It suits a program that never tests 0 or compares mixed types.
    """
    program = read_program(source)
    imports = ["library.rkt", "printer.rkt"]
    if not native:
        imports += ["prelude.rkt", "atoms.rkt"]
        if program.zero_is_false:
            imports.append("truth.rkt")
    forms: list[Sexp] = [["require", *map(String, imports)]]
    forms += [expression(form) for form in program.definitions.values()]
    forms += [["peer:print", expression(form)] for form in program.expressions]
    return "#lang lazy\n" + "".join(write(form) + "\n" for form in forms)


def run_batch(
    sources: Sequence[str], seconds: float = 60, module_of: Callable[[str], str] = translate
) -> list[Outcome]:
    """Runs every program in one Racket process, each for at most so many seconds."""
    outcomes: dict[int, Outcome] = {}
    with tempfile.TemporaryDirectory(prefix="lazyheap-racket-") as name:
        folder = Path(name)
        shutil.copytree(SUPPORT, folder, dirs_exist_ok=True)
        pending = []
        for index, source in enumerate(sources):
            try:
                (folder / f"{index}.rkt").write_text(module_of(source), encoding="utf-8")
                pending.append(index)
            except TranslationError as error:
                outcomes[index] = Outcome("", str(error))
        modules = "".join(f"{index}.rkt\n" for index in pending)
        subprocess.run(["racket", "batch.rkt", str(seconds)], input=modules, text=True, cwd=folder, check=True)
        for index in pending:
            output, problem = ((folder / f"{index}.{kind}").read_text(encoding="utf-8") for kind in ("out", "err"))
            outcomes[index] = Outcome(output, problem or None)
    return [outcomes[index] for index in range(len(sources))]
