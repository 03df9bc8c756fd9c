"""Types, and what a generated expression may refer to."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from typing import Mapping, NamedTuple, Sequence


class Type(NamedTuple):
    name: str
    """A variable, a type constructor, or one of "[]", "," and "->"."""
    arguments: tuple[Type, ...] = ()

    @property
    def is_variable(self) -> bool:
        return self.name[0].islower()

    def variables(self) -> set[str]:
        return {self.name} if self.is_variable else {name for each in self.arguments for name in each.variables()}

    def substitute(self, types: Mapping[str, Type]) -> Type:
        return types.get(self.name) or Type(self.name, tuple(each.substitute(types) for each in self.arguments))

    def text(self, context: int = 0) -> str:
        """The context is 1 on the left of an arrow, and 2 for an argument."""
        if self.name == "[]":
            return "String" if self == STRING else f"[{self.arguments[0].text()}]"
        if self.name == ",":
            return f"({', '.join(each.text() for each in self.arguments)})"
        if self.name == "->":
            text, needs_brackets = f"{self.arguments[0].text(1)} -> {self.arguments[1].text()}", context > 0
        else:
            text = " ".join([self.name, *(each.text(2) for each in self.arguments)])
            needs_brackets = context > 1 and bool(self.arguments)
        return f"({text})" if needs_brackets else text


def list_of(element: Type) -> Type:
    return Type("[]", (element,))


def tuple_of(*parts: Type) -> Type:
    return Type(",", parts)


def function_of(parameters: Sequence[Type], result: Type) -> Type:
    return Type("->", (parameters[0], function_of(parameters[1:], result))) if parameters else result


INT, INTEGER, DOUBLE, BOOL, CHAR = map(Type, ("Int", "Integer", "Double", "Bool", "Char"))
STRING = list_of(CHAR)
ACTION = Type("IO", (tuple_of(),))
NUMBERS = (INT, INTEGER, DOUBLE)


def parse_type(text: str) -> Type:
    tokens = [*re.findall(r"->|\w+|\S", text), ")"]

    def atom() -> Type:
        token = tokens.pop(0)
        if token not in "([":
            return STRING if token == "String" else Type(token)
        parts = [whole()]
        while tokens.pop(0) == ",":
            parts.append(whole())
        return list_of(parts[0]) if token == "[" else parts[0] if len(parts) == 1 else tuple_of(*parts)

    def whole() -> Type:
        head = atom()
        while tokens[0] not in (")", "]", ",", "->"):
            head = Type(head.name, (*head.arguments, atom()))
        if tokens[0] != "->":
            return head
        tokens.pop(0)
        return function_of([head], whole())

    return whole()


def match(general: Type, goal: Type, quantified: Sequence[str], found: dict[str, Type]) -> bool:
    """Adds to `found` what the quantified variables must be for `general` to be `goal`."""
    if general.name in quantified:
        return found.setdefault(general.name, goal) == goal
    return (general.name, len(general.arguments)) == (goal.name, len(goal.arguments)) and all(
        match(a, b, quantified, found) for a, b in zip(general.arguments, goal.arguments)
    )


Constraint = tuple[str, str]
"""A class and a type variable."""


@dataclass(frozen=True)
class Binding:
    name: str
    type: Type
    quantified: tuple[str, ...] = ()
    constraints: tuple[Constraint, ...] = ()
    annotated: tuple[int, ...] = ()
    """The arguments that need a type annotation, or the call could be ambiguous. The result comes after them."""
    is_declared: bool = False
    """A signature gives its type, so it needs no annotation."""


@dataclass(frozen=True)
class Constructor:
    name: str
    fields: tuple[Type, ...]
    labels: tuple[str, ...] = ()
    strict: tuple[int, ...] = ()


@dataclass(frozen=True)
class Data:
    type: Type
    constructors: tuple[Constructor, ...]
    """The first is not recursive."""
    is_newtype: bool = False

    def constructors_at(self, instance: Type) -> list[Constructor]:
        types = {parameter.name: argument for parameter, argument in zip(self.type.arguments, instance.arguments)}
        return [replace(each, fields=tuple(f.substitute(types) for f in each.fields)) for each in self.constructors]


@dataclass(frozen=True)
class Scope:
    locals: tuple[Binding, ...] = ()
    given: tuple[Constraint, ...] = ()
    scoped: frozenset[str] = frozenset()
    """The type variables that an annotation may mention."""
    may_fail: bool = False

    def plus(self, bindings: Sequence[Binding]) -> Scope:
        names = {each.name for each in bindings}
        return replace(self, locals=(*(each for each in self.locals if each.name not in names), *bindings))


class Stuck(Exception):
    """The form that was chosen cannot have this type here, so another must be tried."""
