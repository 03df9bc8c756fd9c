"""Programs and scripts as people really save them, and as other programs write them."""

import codecs
import json

from product import ProductTest

PROGRAM = """; Café au lait, with a ( in a comment
(define (größe l)
  (if (null? l) 0 (+ 1 (größe (cdr l)))))
#| a block
   comment |#
(list (größe '(a b c)) "naïve" 'é -2)
"""
VALUE = '(3 "naïve" é -2)\n'

SCRIPT = """; A lecture, with a ( in a comment
# and another
(define (größe l)
  (if (null? l) 0 ; nothing more
      (+ 1 (größe (cdr l)))))

:start (größe '(a b))
:step 3 ; three steps
:run
"""

WAYS_TO_SAVE = {
    "clean": lambda text: text.encode(),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16 from Windows": lambda text: codecs.BOM_UTF16_LE + text.replace("\n", "\r\n").encode("utf-16-le"),
    "UTF-16, big-endian": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "UTF-16 without a mark": lambda text: text.encode("utf-16-le"),
    "Latin-1 in a comment": lambda text: "; déjà vu\n".encode("latin-1") + text.encode(),
    "no final newline": lambda text: text.rstrip().encode(),
    "tabs": lambda text: text.replace(" ", "\t").encode(),
    "non-breaking spaces": lambda text: text.replace(" ", "\u00a0").encode(),
    "trailing blanks": lambda text: text.replace("\n", " \t\n").encode(),
    "curly quotes": lambda text: text.replace("'", "’").replace(' "', " “").replace('" ', "” ").encode(),
    "DOS end mark": lambda text: text.encode() + b"\x1a",
}


class SavedFiles(ProductTest):
    def test_a_program_gives_the_clean_result(self):
        for way, save in WAYS_TO_SAVE.items():
            with self.subTest(way):
                self.assertEqual(self.run_text(save(PROGRAM)).stdout, VALUE)

    def test_an_error_is_at_the_same_place(self):
        for way, save in WAYS_TO_SAVE.items():
            with self.subTest(way):
                line = 3 if way.startswith("Latin-1") else 2
                error = self.run_text(save("(define x 1)\n(+ 1 (car x))\n"), status=1).stderr
                self.assertIn(f"program.scm:{line}:6: error: 1 is not a pair", error)

    def test_a_script_gives_the_clean_result(self):
        for way, save in WAYS_TO_SAVE.items():
            with self.subTest(way):
                piped = [json.loads(line) for line in self.lazyheap("--json", stdin=save(SCRIPT)).stdout.splitlines()]
                sourced = self.reply(None, f":source {self.write(save(SCRIPT), 'script')}")["results"]
                self.assertEqual(piped, sourced)
                self.assertEqual([reply.get("step") for reply in piped[:3]], [None, 0, 3])
                self.assertEqual([reply["value"] for reply in piped[3:]], ["2"])

    def test_a_script_is_not_cut_short_by_a_zero_byte(self):
        script = b"(+ 1 2)\n(+ 3 \0 4)\n(+ 5 6)\n"
        self.assertIn("control character", self.lazyheap(stdin=script, status=1).stderr)
        self.assertIn("control character", self.lazyheap("-c", f":source {self.write(script)}", status=1).stderr)

    def test_latin_1_warns_only_where_it_shows(self):
        self.assertEqual(self.run_text("; é\n1".encode("latin-1")).stderr, "")
        process = self.run_text(PROGRAM.encode("latin-1"))
        self.assertEqual(process.stdout, VALUE)
        self.assertEqual(process.stderr.count("not UTF-8"), 1)

    def test_a_lang_line(self):
        for line in ("#lang lazy", "#lang racket", "#!/usr/bin/env racket\n#lang lazy"):
            self.assertEqual(self.run_text(f"{line}\n{PROGRAM}").stdout, VALUE)

    def test_paths_with_spaces(self):
        name = self.write(PROGRAM, "my lectures/première leçon.scm")
        self.assertEqual(self.lazyheap("run", name).stdout, VALUE)
        for typed in (name, f'"{name}"', f"'{name}'", f"“{name}”", name.replace(" ", "\\ "), f"~/{name}"):
            self.assertEqual(self.reply(None, f":load {typed}", ":run")["value"] + "\n", VALUE)

    def test_a_curly_quote_that_cannot_close_a_string_is_named(self):
        self.assertRegex(self.run_text('(list "a”)', status=1).stderr, ":1:7: .*curly quote")

    def test_what_is_not_a_program(self):
        self.assertIn("is this a text file?", self.run_text(b"\x7fELF\x02\x01\x01\0", status=1).stderr)
        self.assertIn("no expression", self.run_text("", status=1).stderr)
        self.assertIn("Is a directory", self.lazyheap("run", ".", status=1).stderr)
        self.assertIn("No such file", self.lazyheap("run", "absent.scm", status=1).stderr)


def each(template, count):
    return "".join(template.format(i=i, next=i + 1) for i in range(count))


def deep_programs(n):
    """The value of each is n."""
    return {
        "lets": "(let ((_var0 0)) " + each("(let ((_var{next} (+ _var{i} 1))) ", n) + f"_var{n}" + ")" * (n + 1),
        "the paper's lets": "(define (main) (let x0 <- 0 in\n"
        + each("(let x{next} <- (+ x{i} 1) in\n", n)
        + f"(return x{n})"
        + ")" * (n + 2),
        "ifs": "(define (f x) " + each("(if (= x {i}) {i} ", n) + "x" + ")" * (n + 1) + f"(f {n})",
        "operands": "(+ 1 " * n + "0" + ")" * n,
        "tests of ifs": "(if " * n + "1" + f" {n} 0)" * n,
        "ifs as operands": "(define (f x) " + "(+ 1 (if x " * n + "0" + " 0))" * n + ") (f 1)",
        "lets as bindings": "(let ((x " * n + "0" + ")) (+ x 1))" * n,
        "quoted lists": "(define (depth x) (if (null? x) 1 (+ 1 (depth (car x))))) (depth '" + "(" * n + ")" * n + ")",
        "definitions": each("(define (f{i} x) (f{next} (+ x 1)))\n", n) + f"(define (f{n} x) x) (f0 0)",
        "parameters": f"(define (f {each('p{i} ', n)}) (+ {each('p{i} ', n)})) (f {'1 ' * n})",
    }


class MachineMadeFiles(ProductTest):
    def test_nested_ten_thousand_deep(self):
        for shape, text in deep_programs(10_000).items():
            with self.subTest(shape):
                self.assertEqual(self.run_text(text).stdout, "10000\n")

    def test_deep_programs_can_be_stepped_drawn_and_shown(self):
        programs = deep_programs(10_000)
        for shape in ("the paper's lets", "ifs", "operands"):
            with self.subTest(shape):
                commands = (":goto 5000", ":step", ":back", ":gc", ":svg heap.svg", ":anf", ":run")
                self.assertEqual(self.reply(self.write(programs[shape]), *commands)["value"], "10000")
                self.assertIn("</svg>", (self.folder / "heap.svg").read_text())

    def test_deep_programs_survive_a_minefield(self):
        for shape, text in deep_programs(200).items():
            with self.subTest(shape):
                self.assertEqual(self.run_text(text, "--set", "minefield=on").stdout, "200\n")

    def test_a_long_definition_can_be_piped_in(self):
        text = deep_programs(10_000)["the paper's lets"].replace("(return", '; )))\n(seq ")\n)" (return') + ")"
        self.assertEqual(self.lazyheap(stdin=text + "\n(main)").stdout, "Defined main.\n10000\n")

    def test_lines_of_a_hundred_thousand_characters(self):
        name, words = "n" * 100_000, "abcdefghi " * 10_000
        text = f'; {words}\n(define {name} "{words}")\n(cons (length \'({words})) {name})'
        self.assertEqual(self.run_text(text).stdout, f'(10000 . "{words}")\n')
        error = self.run_text(f"(list '({words}) #<x> '({words}))", status=1).stderr
        self.assertIn(":1:100011: error", error)
        self.assertLess(len(error), 500)

    def test_an_empty_list_as_an_operand(self):
        self.assertEqual(self.run_text("(let ((_var12 (cons 1 ()))) (cons () _var12))").stdout, "(() 1)\n")

    def test_a_main_with_parameters_and_a_top_expression(self):
        self.assertEqual(self.run_text("(define (main a b) (- a b)) (let ((n 9)) (main n 2))").stdout, "7\n")

    def test_the_files_own_definitions_win(self):
        own = "".join(f"(define ({name} a b) '{name})" for name in ("not", "and", "or", "equal?", "length"))
        uses = "(list (not 1 2) (and 1 2) (or 1 2) (equal? 1 2) (length 1 2) (member 2 '(1 2)))"
        process = self.run_text(own + uses)
        self.assertEqual((process.stdout, process.stderr), ("(not and or equal? length (2))\n", ""))


class Mistakes(ProductTest):
    def assert_error_at_mark(self, marked, message):
        """The error is at the character after the ‸."""
        before = marked[: marked.index("‸")].split("\n")
        error = self.run_text(marked.replace("‸", ""), status=1).stderr
        self.assertRegex(error, f"^program.scm:{len(before)}:{len(before[-1]) + 1}: .*{message}")

    def test_unsupported_scheme_is_named_at_its_position(self):
        for marked, name in {
            "(define x 1)\n(‸set! x 2)": "set!",
            "(‸set-car! (cons 1 2) 3)": "set-car!",
            "(‸vector-set! (vector 1) 0 2)": "vector-set!",
            "(car (‸make-hash))": "make-hash",
            "(‸match 1 (x x))": "match",
            "(+ 1 (‸call/cc (lambda (k) 1)))": "call/cc",
        }.items():
            with self.subTest(marked):
                self.assert_error_at_mark(marked, f"{name}.* unsupported")

    def test_an_unclosed_parenthesis_points_at_the_likely_opener(self):
        for marked in (
            "‸(define (f x)\n  (+ 1 (g x))",
            "(define (f x)\n  (if ‸(null? x\n      0\n      (f (cdr x))))",
            "(define (f x)\n\t(if ‸(null? x\n\t\t0\n\t\t1))",
            "(define (f x)\n  (let ‸((a 1)\n        (b 2)\n    (+ a b)))",
            "(define (f x)\n  (cond ‸((null? x) 0\n        (else 1)))",
            "(define (f x)\n  (cons ‸(if x 1 2\n        x))",
            "‸(define (f x)\n(let a <- 1 in\n(return a))",
            "‸(define (f x) (if (null? x)\n  0\n  (car x))",
            "(define (f x)\n  (cons (map (lambda (y)\n          (+ y 1)) x)\n        (cons ‸(car x\n              x)))",
        ):
            with self.subTest(marked):
                self.assert_error_at_mark(f"(define a 1)\n\n{marked}\n\n(define (g x)\n  x)\n(f a)", "unclosed")

    def test_other_things_left_open(self):
        self.assert_error_at_mark('(define a ‸"one)\n(define b "two")\nb', "never closed")
        self.assert_error_at_mark("1\n‸#| a comment\n2", "no closing")
        self.assert_error_at_mark("(let ([a (car x‸]) a))", "does not match the \\( at line 1, column 10")
        self.assert_error_at_mark("(define (f x)\n  (car x))‸)\n(f 1)", "no opening one")

    def test_a_dropped_remainder_warns_once_and_only_in_what_looks_like_ordinary_scheme(self):
        text = "(/ 8 2)\n(list (/ 7 2) (/ 5 2))\n(/ 9 2)"
        process = self.run_text(text)
        self.assertEqual(process.stdout, "4\n(3 2)\n4\n")
        self.assertEqual(process.stderr.count("warning"), 1)
        self.assertRegex(process.stderr, ":2:7: warning: / dropped a remainder.*dialect=racket")
        self.assertEqual(self.run_text(text, "--set", "dialect=paper").stderr, "")
        self.assertEqual(self.run_text(text + "(take 1 (from 1))").stderr, "")
        self.assertEqual(self.run_text("(quotient 7 2)").stderr, "")
