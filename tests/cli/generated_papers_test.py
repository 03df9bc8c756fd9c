"""Seeded terms and store programs, against plain substitution and against a run with no collection.

A term is a number, a name, ("λ", name, body) or (operator, operand).
"""

import random
import re

from product import ProductTest

FUEL = 40


def term_of(chance, size, scope):
    if size <= 1 and scope:
        return chance.choice(scope)
    if size <= 2 or chance.random() < 0.4:
        name = chance.choice("abc")
        return ("λ", name, term_of(chance, size - 1, [*scope, name]))
    left = chance.randrange(1, size)
    return (term_of(chance, left, scope), term_of(chance, size - left, scope))


def closed_term(seed):
    chance = random.Random(seed)
    return (term_of(chance, chance.randint(3, 9), []), term_of(chance, chance.randint(2, 7), []))


def written(term):
    if isinstance(term, str):
        return term
    return f"(λ{term[1]}.{written(term[2])})" if len(term) == 3 else f"({written(term[0])} {written(term[1])})"


def parsed(text):
    words = re.findall(r"\w|\S", text)[::-1]

    def application():
        term = None
        while words and words[-1] != ")":
            word = words.pop()
            if word == "λ":
                name, _ = words.pop(), words.pop()
                part = ("λ", name, application())
            elif word == "(":
                part, _ = application(), words.pop()
            else:
                part = word
            term = part if term is None else (term, part)
        return term

    return application()


def substituted(term, name, closed):
    if isinstance(term, str):
        return closed if term == name else term
    if len(term) == 3:
        return term if term[1] == name else ("λ", term[1], substituted(term[2], name, closed))
    return (substituted(term[0], name, closed), substituted(term[1], name, closed))


def reducts(term):
    """The result of each β reduction that is not under a λ, the leftmost first."""
    if len(term) == 3:
        return []
    operator, operand = term
    here = [substituted(operator[2], operator[1], operand)] if len(operator) == 3 else []
    return here + [(each, operand) for each in reducts(operator)] + [(operator, each) for each in reducts(operand)]


def value_of(term, by_value):
    """None if it takes too long."""
    for _ in range(FUEL):
        if len(term) == 3:
            return term
        if len(written(term)) > 150:
            break
        term = reducts(term)[-1 if by_value else 0]
    return None


def expression(chance, size, numbers, functions):
    if size <= 1:
        return chance.choice([*numbers, str(chance.randrange(5))])
    if chance.random() < 0.5:
        return (
            f"({function(chance, size // 2, numbers, functions)} {expression(chance, size // 2, numbers, functions)})"
        )
    left, right = (expression(chance, size // 2, numbers, functions) for _ in range(2))
    return f"({left} {chance.choice('+-<')} {right})"


def function(chance, size, numbers, functions):
    if functions and chance.random() < 0.7:
        return chance.choice(functions)
    name = chance.choice([*numbers, "p"])
    return f"(λ{name}. {expression(chance, size, [*numbers, name], functions)})"


def store_program(seed):
    """A function mentions only those that were declared before it, so each program ends."""
    chance = random.Random(seed)
    numbers, functions, lines = ["n"], [], ["decl n = 3"]
    for i in range(10):
        kind = chance.randrange(6)
        value = expression(chance, 6, numbers, functions)
        if kind <= 1:
            lines.append(f"decl f{i} = {function(chance, 4, numbers, functions)}")
            functions.append(f"f{i}")
        elif kind == 2:
            lines.append(f"decl v{i} = {value}")
            numbers.append(f"v{i}")
        elif kind == 3:
            lines.append(
                f"decl i{i} = 0; while (i{i} < 2) "
                f"{{ decl t{i} = {value}; {chance.choice(numbers)} = t{i}; i{i} = i{i} + 1 }}"
            )
        elif kind == 4 and functions:
            at = chance.randrange(len(functions))
            lines.append(f"{functions[at]} = {function(chance, 4, numbers, functions[:at])}")
        else:
            lines.append(
                f"if ({value}) "
                f"{{ {chance.choice(numbers)} = {expression(chance, 4, numbers, functions)} }} else {{ skip }}"
            )
    return ";\n".join([*lines, f"decl result = {expression(chance, 8, numbers, functions)}"])


class Generated(ProductTest):
    def test_the_machines_agree_with_substitution(self):
        for machine in ("cbv", "cbn", "oi"):
            cases = [
                (term, value) for term in map(closed_term, range(150)) if (value := value_of(term, machine == "cbv"))
            ]
            commands = [line for term, _ in cases for line in (f":start {written(term)}", ":run")]
            replies = self.replies(self.write("1", "t.lam"), *commands, options=("--set", f"machine={machine}"))
            self.assertGreater(len(cases), 120)
            self.assertEqual([parsed(reply["value"]) for reply in replies[1::2]], [value for _, value in cases])

    def test_each_choice_reduces_the_term_or_leaves_it(self):
        chance = random.Random(0)
        commands = [
            line
            for seed in range(40)
            for line in (
                f":start {written(closed_term(seed))}",
                *(f":choose {chance.choice('1133445678')}" for _ in range(120)),
            )
        ]
        term, reductions = None, 0
        for command, reply in zip(
            commands, self.replies(self.write("1", "t.lam"), *commands, options=("--set", "machine=oi"), status=1)
        ):
            if not reply["ok"]:
                continue
            after = None if "…" in reply["term"] or "..." in reply["term"] else parsed(reply["term"])
            if term and after and command.startswith(":choose"):
                self.assertIn(after, reducts(term) if reply["rule_number"] == 1 else [term])
                reductions += reply["rule_number"] == 1
            term = after
        self.assertGreater(reductions, 50)

    def test_what_the_flow_analysis_proves_is_true(self):
        terms = [closed_term(seed) for seed in range(150)] + [parsed("(λa.a a) (λb.(λc.c) (b b))")]
        commands = [line for term in terms for line in (f":start {written(term)}", ":flow", ":goto 2000")]
        replies = self.replies(self.write("1", "t.lam"), *commands)
        verdicts = {
            (flow["terminates"], flow["diverges"], ending["done"]) for flow, ending in zip(replies[1::3], replies[2::3])
        }
        self.assertEqual(
            verdicts - {(False, False, True), (False, False, False)}, {(True, False, True), (False, True, False)}
        )

    def test_trim_before_every_step_changes_nothing(self):
        files = [self.write(store_program(seed), f"{seed}.imp") for seed in range(60)]
        commands = [line for file in files for line in (f":load {file}", ":run")]

        def endings(*options, status=0):
            replies = self.replies(None, *commands, options=options, status=status)[1::2]
            return [(reply["step"], reply["store"].get("result")) for reply in replies]

        plain = endings()
        self.assertEqual(endings("--gc", "trim", "--set", "minefield=on"), plain)
        self.assertNotEqual(endings("--gc", "naive", "--set", "minefield=on", status=4), plain)
