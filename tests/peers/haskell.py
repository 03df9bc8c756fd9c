"""Translates first-order lazyheap programs to Haskell, over the one type of haskell/Runtime.hs.

Haskell's `let` is recursive and Scheme's is not, so every binding gets a name of its own.
"""

from __future__ import annotations

import itertools
import re
import shutil
from pathlib import Path

from sexp import Dotted, Program, Sexp, String, TranslationError, bindings_of, plain, read_program, write

SUPPORT = Path(__file__).resolve().parent / "haskell"

CONSTANTS = {"nil": "Nil", "null": "Nil", "true": "Yes", "false": "No"}

# Each name's function in the runtime, and its number of operands.
FUNCTIONS = {
    "cons": ("Pair", 2), "null?": ("isNull", 1), "pair?": ("isPair", 1), "zero?": ("isZero", 1),
    "number?": ("isNumber", 1), "symbol?": ("isSymbol", 1), "even?": ("isEven", 1), "odd?": ("isOdd", 1),
    "eq?": ("same", 2), "=": ("same", 2), "equal?": ("equal", 2), "<": ("less", 2), ">": ("greater", 2),
    "<=": ("atMost", 2), ">=": ("atLeast", 2), "+": ("add", 2), "-": ("minus", 2), "*": ("times", 2),
    "/": ("quotient", 2), "quotient": ("quotient", 2), "mod": ("remainder", 2), "remainder": ("remainder", 2),
    "modulo": ("modulo", 2), "abs": ("absolute", 1), "min": ("smaller", 2), "max": ("larger", 2),
    "seq": ("seq", 2), "return": ("id", 1), "length": ("listLength", 1), "append": ("append", 2),
    "reverse": ("listReverse", 1), "take": ("listTake", 2), "drop": ("listDrop", 2), "list-ref": ("listRef", 2),
    "list-tail": ("listTail", 2), "last": ("listLast", 1), "member": ("member", 2), "assoc": ("assoc", 2),
    "sum": ("listSum", 1), "range": ("range", 2),
}  # fmt: skip

Scope = dict[str, str]


def available() -> bool:
    return shutil.which("ghc") is not None


def call(function: str, *operands: str) -> str:
    return "(" + " ".join([function, *operands]) + ")"


def string_literal(text: str) -> str:
    return '"' + "".join(c if c.isascii() and c.isalnum() else f"\\{ord(c)}\\&" for c in text) + '"'


def failure(message: str) -> str:
    return call("errorWithoutStackTrace", string_literal(message))


def chain(items: list[str], tail: str) -> str:
    return "".join(f"(Pair {item} " for item in items) + tail + ")" * len(items)


class Translator:
    def __init__(self, program: Program) -> None:
        self.program = program
        self.holds = "nonZero" if program.zero_is_false else "notFalse"
        self.counter = itertools.count()
        self.atoms: dict[str, int] = {}
        self.values: Scope = dict(CONSTANTS)
        self.functions: dict[str, tuple[str, int]] = {}
        for name, (_, head, *_) in program.definitions.items():
            if isinstance(head, list):
                self.functions[name] = (self.fresh(name), len(head) - 1)
                self.values.pop(name, None)
            else:
                self.values[name] = self.fresh(name)

    def fresh(self, name: str) -> str:
        return f"v{next(self.counter)}_" + re.sub(r"[^A-Za-z0-9]", "_", name)

    def datum(self, form: Sexp) -> str:
        match form:
            case bool():
                return "Yes" if form else "No"
            case int():
                return f"(Number ({form}))"
            case list(items):
                return chain([self.datum(item) for item in items], "Nil")
            case Dotted(items, tail):
                return chain([self.datum(item) for item in items], self.datum(tail))
        text = write(form)
        number = self.atoms.setdefault(text, len(self.atoms))
        return call("Text" if isinstance(form, String) else "Symbol", str(number), string_literal(text))

    def branch(self, test: str, yes: str, no: str) -> str:
        return f"(if {self.holds} {test} then {yes} else {no})"

    def either(self, first: str, second: str) -> str:
        name = self.fresh("or")
        return f"(let {{ {name} = {first} }} in {self.branch(name, name, second)})"

    def cond(self, clauses: list[Sexp], scope: Scope) -> str:
        match clauses:
            case []:
                return failure("no cond clause applies")
            case [["else", body]]:
                return self.expression(body, scope)
            case [[test], *others]:
                return self.either(self.expression(test, scope), self.cond(others, scope))
            case [[test, body], *others]:
                return self.branch(self.expression(test, scope), self.expression(body, scope), self.cond(others, scope))
        raise TranslationError(f"malformed cond clause: {write(clauses[0])}")

    def let(self, keyword: str, bindings: list[tuple[str, Sexp]], body: Sexp, outer: Scope) -> str:
        names = [(name, self.fresh(name)) for name, _ in bindings]
        equations = []
        for index, (_, value) in enumerate(bindings):
            visible = {"let": [], "let*": names[:index], "letrec": names}[keyword]
            equations.append(f"{names[index][1]} = {self.expression(value, outer | dict(visible))}")
        return f"(let {{ {'; '.join(equations)} }} in {self.expression(body, outer | dict(names))})"

    def built_in(self, name: str, operands: list[str]) -> str:
        match name, operands:
            case "list", _:
                return chain(operands, "Nil")
            case "error", _:
                return call("raise", chain(operands, "Nil"))
            case "not", [operand]:
                return self.branch(operand, "No", "Yes")
            case "and" | "or", []:
                return self.datum(name == "and")
            case "and" | "or" | "+" | "*", [only]:
                return only
            case "and", [first, *others]:
                return self.branch(first, self.built_in(name, others), "No")
            case "or", [first, *others]:
                return self.either(first, self.built_in(name, others))
            case "-", [operand]:
                return call("minus", self.datum(0), operand)
            case "+" | "-" | "*" | "min" | "max" | "append", [first, second, third, *others]:
                return self.built_in(name, [self.built_in(name, [first, second]), third, *others])
            case _, [operand] if re.fullmatch(r"c[ad]{1,4}r", name):
                return "".join(f"(c{letter}r " for letter in name[1:-1]) + operand + ")" * (len(name) - 2)
        return self.known_call(FUNCTIONS, name, operands)

    @staticmethod
    def known_call(functions: dict[str, tuple[str, int]], name: str, operands: list[str]) -> str:
        if name not in functions:
            return failure(f"unknown function {name}")
        function, arity = functions[name]
        return call(function, *operands) if arity == len(operands) else failure(f"wrong operands for {name}")

    def expression(self, form: Sexp, scope: Scope) -> str:
        match plain(form):
            case str(name) if name in scope:
                return scope[name]
            case str(name) if name not in self.functions and name not in FUNCTIONS:
                return failure(f"unknown name {name}")
            case int() | String() | []:
                return self.datum(form)
            case ["quote", datum]:
                return self.datum(datum)
            case ["if", test, yes, no]:
                return self.branch(*(self.expression(part, scope) for part in (test, yes, no)))
            case ["cond", *clauses]:
                return self.cond(clauses, scope)
            case [("let" | "let*" | "letrec") as keyword, list(bindings), body]:
                return self.let(keyword, bindings_of(bindings), body, scope)
            case ["lambda" | "λ" | "define" | "let" | "let*" | "letrec", *_]:
                pass
            case [str(name), *parts] if name not in scope:
                operands = [self.expression(part, scope) for part in parts]
                if name in self.functions:
                    return self.known_call(self.functions, name, operands)
                return self.built_in(name, operands)
        raise TranslationError(f"not first-order: {write(form)}")

    def definition(self, form: list[Sexp]) -> str:
        match form:
            case [_, str(name), body]:
                function, parameters = self.values[name], {}
            case [_, [str(name), *names], body]:
                function = self.functions[name][0]
                parameters = {write(each): self.fresh(write(each)) for each in names}
            case _:
                raise TranslationError(f"not first-order: {write(form)}")
        signature = " -> ".join(["Value"] * (len(parameters) + 1))
        head = " ".join([function, *parameters.values()])
        return f"{function} :: {signature}\n{head} = {self.expression(body, self.values | parameters)}\n"

    def module(self) -> str:
        definitions = [self.definition(form) for form in self.program.definitions.values()]
        prints = "; ".join(call("display", self.expression(form, self.values)) for form in self.program.expressions)
        header = "module Main (main) where\n\nimport Runtime\n"
        return "\n".join([header, *definitions, f"main :: IO ()\nmain = do {{ {prints} }}\n"])


def translate(source: str) -> str:
    """The text of a Main module that prints each top-level expression. It imports `Runtime`."""
    return Translator(read_program(source)).module()
