"""Puts pieces of Haskell together, with few parentheses and in many styles of layout."""

from __future__ import annotations

import re
from random import Random
from typing import NamedTuple, Sequence

OPEN, APPLICATION, ATOM = -1, 10, 11
"""Precedences. What is open, such as a lambda, goes on as far to the right as it can."""


class Code(NamedTuple):
    text: str
    precedence: int = ATOM
    operator: str = ""
    """The outermost, if there is one."""

    def at(self, least: int) -> str:
        return self.text if self.precedence >= least else beside("(", self.text, ")")


def beside(*pieces: str) -> str:
    """Each piece begins where the one before ends. Its other lines move with it, which keeps its layout."""
    text = ""
    for piece in pieces:
        text += piece.replace("\n", "\n" + " " * len(text.rpartition("\n")[2]))
    return text


def below(first: str, *others: str, indent: int = 2) -> str:
    return "\n".join([first, *(beside(" " * indent, each) for each in others)])


def separated(opening: str, items: Sequence[str], closing: str, separator: str = ", ") -> str:
    return beside(opening, *[piece for item in items for piece in (separator, item)][1:], closing)


def is_symbol(name: str) -> bool:
    return re.fullmatch(r"[-!#$%&*+./<=>?@\\^|~:]+", name) is not None


def prefix(name: str) -> str:
    return f"({name})" if is_symbol(name) else name


def infix(name: str) -> str:
    return name if is_symbol(name) else f"`{name}`"


def apply(function: str, *arguments: Code) -> Code:
    if not arguments:
        return Code(function, APPLICATION if " " in function else ATOM)
    return Code(separated("", [function, *(each.at(ATOM) for each in arguments)], "", " "), APPLICATION)


def block(random: Random, keyword: str, items: Sequence[str]) -> str:
    """The items after `let`, `where`, `do` or `of`."""
    style = random.randrange(8)
    # In one line, a block inside an item would take the next item for its own.
    fits_a_line = not any(re.search(r"\n|\b(let|where|do|of|case)\b", item) for item in items)
    if style == 0 and fits_a_line:
        return separated(keyword + " ", items, "", "; ")
    if style == 1 and fits_a_line:
        return separated(keyword + " { ", items, random.choice([" }", "; }"]), "; ")
    if style == 2:
        return below(keyword, *(beside("; " if i else "{ ", item) for i, item in enumerate(items)), "}")
    if style < 6:
        comment = random.choice(["", "", "", " -- a comment", " {- a {- nested -} comment -}"])
        return below(keyword + comment, *items, indent=random.randint(1, 4))
    return beside(keyword + " ", "\n".join(items))
