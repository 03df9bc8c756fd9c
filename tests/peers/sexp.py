"""Reads a lazyheap program as s-expressions, for the translators.

The reader shares nothing with lazyheap's own, so that a peer's answer is an independent one.
Integers and booleans are Python's, a symbol is a `str`, and a proper list is a `list`.
"""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Iterator, Union


class TranslationError(Exception):
    """The program is malformed, or uses something that the peer cannot express."""


@dataclass(frozen=True)
class String:
    text: str


@dataclass
class Dotted:
    items: list[Sexp]
    tail: Sexp


Sexp = Union[bool, int, str, String, Dotted, list["Sexp"]]


@dataclass
class Program:
    definitions: dict[str, list[Sexp]]
    """Each name's last `define` form."""
    expressions: list[Sexp]
    zero_is_false: bool


TOKEN = re.compile(r"""\s+|;[^\n]*|\#\||"(?:\\.|[^"\\])*"|[()\[\]']|[^\s()\[\]'";]+""", re.DOTALL)
BOOLEANS = {"#t": True, "#true": True, "#f": False, "#false": False}
ESCAPES = {"n": "\n", "t": "\t", "r": "\r"}
CLOSERS = {"(": ")", "[": "]"}


def skip_block_comment(text: str, start: int) -> int:
    depth = 0
    for mark in re.compile(r"#\||\|#").finditer(text, start):
        depth += 1 if mark[0] == "#|" else -1
        if depth == 0:
            return mark.end()
    raise TranslationError("a #| comment is not closed")


def tokens(text: str) -> Iterator[str]:
    position = 0
    while position < len(text):
        match = TOKEN.match(text, position)
        if not match:
            raise TranslationError("a string is not closed")
        token = match[0]
        position = skip_block_comment(text, position) if token == "#|" else match.end()
        if token != "#|" and token[0] != ";" and not token.isspace():
            yield token


def read_atom(token: str) -> Sexp:
    if token[0] == '"':
        return String(re.sub(r"\\(.)", lambda escape: ESCAPES.get(escape[1], escape[1]), token[1:-1]))
    if re.fullmatch(r"[-+]?[0-9]+", token):
        return int(token)
    return BOOLEANS.get(token, token)


def read_datum(token: str | None, rest: Iterator[str]) -> Sexp:
    if token is None:
        raise TranslationError("the text ends inside an expression")
    if token in CLOSERS.values():
        raise TranslationError(f"unexpected {token}")
    if token == "'":
        return ["quote", read_datum(next(rest, None), rest)]
    if token not in CLOSERS:
        return read_atom(token)
    items: list[Sexp] = []
    while (inner := next(rest, None)) != CLOSERS[token]:
        items.append(read_datum(inner, rest))
    return Dotted(items[:-2], items[-1]) if len(items) > 2 and items[-2] == "." else items


def read(text: str) -> list[Sexp]:
    rest = tokens(text)
    return [read_datum(token, rest) for token in rest]


def write(datum: Sexp) -> str:
    match datum:
        case bool():
            return "#t" if datum else "#f"
        case String(text):
            return '"' + re.sub(r'["\\]', r"\\\g<0>", text) + '"'
        case Dotted(items, tail):
            return write([*items, ".", tail])
        case list():
            return "(" + " ".join(map(write, datum)) + ")"
    return str(datum)


def plain(form: Sexp) -> Sexp:
    """Rewrites the paper's notation as Scheme. Anything else is returned as it is."""
    match form:
        case ["let", str(name), "<-" | "←", value, "in", body]:
            return ["letrec", [[name, value]], body]
        case ["letrec", *bindings, "in", body] if bindings:
            return ["letrec", [plain_binding(binding) for binding in bindings], body]
    return form


def plain_binding(binding: Sexp) -> Sexp:
    match binding:
        case [str(name), "<-" | "←", value]:
            return [name, value]
    raise TranslationError(f"malformed binding: {write(binding)}")


def bindings_of(forms: list[Sexp]) -> list[tuple[str, Sexp]]:
    pairs = []
    for form in forms:
        match form:
            case [str(name), value]:
                pairs.append((name, value))
            case _:
                raise TranslationError(f"malformed binding: {write(form)}")
    return pairs


def read_program(source: str) -> Program:
    header = re.match(r"\s*#lang[^\n]*", source)
    program = Program({}, [], zero_is_false=header is None)
    for form in read(source[header.end() :] if header else source):
        match form:
            case ["define", str(name) | [str(name), *_], _, *_]:
                program.definitions[name] = form
            case _:
                program.expressions.append(form)
    if not program.expressions:
        program.expressions.append(["main"])
    return program
