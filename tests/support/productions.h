// The grammar of generated programs: each production is one way to write a value of some type.
//
// Types are in prefix notation:
//
//     i  integer     b  boolean     t  tree: an integer, or a pair of trees
//     La  list       Sa  endless list       Pab  pair
//     n  any number     c  character     s  string
//     Va  vector of two     Ra  promise     Qa  endless stream     Kab  record
//     0r  1ar  2abr  function of so many operands
//     A B C D  any type, the same throughout one use of a production
//
// A shape is program text with these in it:
//
//     $x        a name that is fresh for this use of the production
//     {T}       an expression of type T
//     {T=text}  writes nothing, but later expressions of type T may be that text, itself a shape
//     {}        withdraws all that this shape has offered so
//
// A recursive call is only ever offered on a smaller operand, which is why programs end.
#ifndef TESTS_SUPPORT_PRODUCTIONS_H
#define TESTS_SUPPORT_PRODUCTIONS_H

enum {
    LEAF = 1,     // its holes have smaller types, so it may be used when there is no room left
    RICH = 2,     // not in a minimal program
    LAZY = 4,     // not in a strict one
    FAILS = 8,    // may end the run in an error
    HIGHER = 16,  // uses a function as a value
    PAPER = 32,   // only in the paper's dialect
    COURSE = 64,  // only in the others
    EAGER = 128,  // only in those that evaluate by value
    RACKET = 256, // not in MIT Scheme
    MIT = 512,    // only there
    PRINTS = 1024
};

typedef struct {
    unsigned weight, flags;
    const char *type;
    const char *use;
    const char *definition; // goes to the top level; `use` is then on offer everywhere after it
} Production;

typedef struct {
    unsigned flags;
    const char *whole, *part;
    const char *use;
} Selector;

// The two cases of a function over the list $x.
#define IF_EMPTY "(if (null? $x) "
#define ELSE " {LA=(cdr $x)}{A=(car $x)}"
#define COUNT "(mod {i} 5)"

#pragma GCC diagnostic ignored "-Wmissing-field-initializers"
// clang-format off
static const Production productions[] = {
    // Atoms.
    {1, LEAF, "i", "0"}, {2, LEAF, "i", "1"}, {2, LEAF, "i", "2"}, {2, LEAF, "i", "3"},
    {2, LEAF, "i", "4"}, {1, LEAF, "i", "-7"}, {1, LEAF, "b", "#t"}, {1, LEAF, "b", "#f"},
    {8, LEAF, "b", "(< {i} 3)"},
    {30, 0, "i", "(+ {i} {i})"},
    {6, 0, "i", "(- {i} {i})"},
    {4, 0, "i", "(mod (* {i} {i}) 11)"},
    {2, PAPER, "i", "(/ {i} 2)"},
    {30, 0, "b", "(< {i} {i})"},
    {15, 0, "b", "(= (mod {i} 2) 0)"},
    {25, 0, "b", "(null? {LA})"},
    {15, 0, "b", "(pair? {A})"},
    {8, 0, "b", "(eq? {A} {i})"},
    {8, RICH, "b", "(and {b} {b})"},
    {8, RICH, "b", "(or {b} (not {b}))"},

    // Building.
    {30, LEAF, "PAB", "(cons {A} {B})"},
    {1, LEAF, "LA", "nil"},
    {3, LEAF, "LA", "(cons {A} (cons {A} '()))"},
    {3, LEAF | RICH, "LA", "(list {A} {A} {A})"},
    {2, LEAF | RICH, "Li", "'(3 1 4 1)"},
    {25, 0, "LA", "(cons {A} {LA})"},
    {2, LEAF, "t", "{i}"},
    {4, LEAF, "t", "(cons (cons {i} {i}) {i})"},
    {30, 0, "t", "(cons {t} {t})"},
    {15, 0, "SA", "(cons {A} {SA})"},
    {15, 0, "LA", "($f " COUNT " {B})",
     "(define ($f $n $a) {B=$a}{i=$n}(if (< $n 1) nil (cons {A} ($f (- $n 1) {B}))))"},
    {15, 0, "t", "($f (mod {i} 4) {A})",
     "(define ($f $n $a) {A=$a}{i=$n}(if (< $n 1) {i} {t=($f (- $n 1) {A})}(cons {t} {t})))"},

    // Selecting.
    {6, 0, "A", "(car {PAB})"},
    {6, 0, "B", "(cdr {PAB})"},
    {2, 0, "B", "(car (cdr {PAPBC}))"},
    {3, 0, "A", "(car {SA})"},
    {2, 0, "A", "(car (cdr (cdr {SA})))"},
    {8, 0, "SA", "(cdr {SA})"},
    {8, 0, "B", "(let (($x {LA})) " IF_EMPTY "{B}" ELSE "{B}))"},
    {3, 0, "B", "(let (($p {PAC})) {A=(car $p)}{C=(cdr $p)}{B})"},
    {2, 0, "B", "(let (($t {t})) (if (pair? $t) {t=(car $t)}{t=(cdr $t)}{B} {}{i=$t}{B}))"},

    // Sharing and branching.
    {10, 0, "B", "(let (($v {A})) {A=$v}{B})"},
    {4, RICH | PAPER, "B", "(let $v <- {A} in {A=$v}{B})"},
    {2, RICH | PAPER, "B", "(let $v ← {B} in (let $w ← {A} in {A=$w}(if {b} (return $v) {B=$v}{B})))"},
    {2, RICH | RACKET, "B", "(let ([$v {A}] [$w {C}]) {A=$v}{C=$w}{B})"},
    {3, RICH, "B", "(let* (($v {A}) ($w {A=$v}{C}) ($u {C=$w}{D})) {D=$u}{B})"},
    {5, 0, "A", "(if {b} {A} {A})"},
    {1, 0, "A", "(if {i} {A} {A})"},
    {2, RICH, "A", "(cond ({b} {A}) ({b} {A}) (else {A}))"},
    {5, 0, "B", "(let (($v {A})) (let (($w {A=$v}{C})) {C=$w}(if {b} {B} {B})))"},
    {4, 0, "B", "(let (($v {A})) (let (($p (cons $v {C}))) {}(if {b} {A=(car $p)}{B} {}{C=(cdr $p)}{B})))"},
    {4, 0, "A", "(let (($w ($f {A} {A}))) (if {b} (car $w) (cdr $w)))", "(define ($f $a $c) (cons $a $c))"},
    {3, 0, "A", "(let (($p (cons ($f {A} {A}) 0))) (if {b} (car (car $p)) (cdr (car $p))))",
     "(define ($f $a $c) (cons $a $c))"},
    {5, RICH | PAPER, "B", "(seq {A} {B})"},
    {2, RICH | PAPER, "B", "(let (($v {A})) (seq {i} (seq $v {B})))"},

    // Bindings that must never be evaluated, and errors that may be.
    {1, LAZY, "A", "(let (($v (car {i}))) {A})"},
    {1, LAZY, "A", "(car (cons {A} ($f {B})))", "(define ($f $x) ($f $x))"},
    {1, LAZY | RICH, "A", "(cdr (cons (error \"unused\" {t}) {A}))"},
    {1, FAILS | RICH, "A", "(if (< {i} 4) {A} (error \"failed:\" {LLi} {t}))"},

    // Functions without recursion, and top-level values.
    {4, 0, "B", "($f {A})", "(define ($f $a) {A=$a}{B})"},
    {4, 0, "B", "($f {A} {C} {D})", "(define ($f $a $c $d) {A=$a}{C=$c}{D=$d}{B})"},
    {1, 0, "B", "($f {A} {C} {i} {A} {B})",
     "(define ($f $a $c $n $e $b) {A=$a}{C=$c}{i=$n}{A=$e}{B=$b}{B})"},
    {3, 0, "B", "(let (($v {A})) ($f $v $v))", "(define ($f $a $c) {A=$a}{A=$c}{B})"},
    {2, 0, "B", "(let (($v {PAB})) (let (($w ($f $v $v))) {B=$w}{B}))",
     "(define ($f $p $q) {A=(car $p)}(if {b} (cdr $q) {B}))"},
    {5, RICH, "A", "$g", "(define $g {A})"},
    {3, RICH, "B", "($f {C})", "(define $g {A})\n(define ($f $c) {C=$c}{A=$g}{B})"},

    // Recursion over lists, numbers and trees.
    {15, 0, "i", "($f {LA})", "(define ($f $x) " IF_EMPTY "0 (+ 1 ($f (cdr $x)))))"},
    {15, 0, "i", "($f {LA})", "(define ($f $x) " IF_EMPTY "0" ELSE "(+ {i} ($f (cdr $x)))))"},
    {15, 0, "LB", "($f {LA} {C})",
     "(define ($f $x $c) {C=$c}" IF_EMPTY "nil" ELSE "(cons {B} ($f (cdr $x) $c))))"},
    {10, 0, "LA", "($f {LA} {LA})",
     "(define ($f $x $y) " IF_EMPTY "$y (cons (car $x) ($f (cdr $x) $y))))"},
    {6, 0, "LA", "($f {LA} nil)",
     "(define ($f $x $y) " IF_EMPTY "$y ($f (cdr $x) (cons (car $x) $y))))"},
    {6, 0, "LA", "($f {LA})",
     "(define ($f $x) " IF_EMPTY "nil" ELSE "(let (($r ($f (cdr $x)))) (if {b} (cons (car $x) $r) $r))))"},
    {4, 0, "B", "($f {LA} {B})",
     "(define ($f $x $a) {B=$a}" IF_EMPTY "$a" ELSE "($f (cdr $x) {B})))"},
    {4, 0, "B", "($f {LA} {C})",
     "(define ($f $x $c) {C=$c}" IF_EMPTY "{B}" ELSE "(let (($r ($f (cdr $x) {C}))) {B=$r}{B})))"},
    {2, 0, "B", "($f {LA} {C} {C})",
     "(define ($f $x $c $d) {C=$d}{C=$c}" IF_EMPTY "{B}" ELSE "{B=($f (cdr $x) $d {C})}{B}))"},
    {3, 0, "B", "($f {LA} {C})",
     "(define ($f $x $c) {C=$c}" IF_EMPTY "{B}" ELSE "(let (($r ($g (cdr $x) {D}))) {A=$r}{B})))\n"
     "(define ($g $x $d) {}{D=$d}" IF_EMPTY "{A}" ELSE "(let (($r ($f (cdr $x) {C}))) {B=$r}{A})))"},
    {2, 0, "B", "($f " COUNT " {A})",
     "(define ($f $n $a) {i=$n}{A=$a}(if (< $n 1) {B} ($g (- $n 1) {C} $a)))\n"
     "(define ($g $n $c $a) {C=$c}(if {b} ($f $n {A}) {B=($f $n $a)}{B}))"},
    {2, 0, "B", "($f {t})",
     "(define ($f $t) (if (pair? $t) {B=($f (car $t))}{B=($f (cdr $t))}{B} {}{i=$t}{B}))"},
    {8, 0, "t", "($f {t})", "(define ($f $t) (if (pair? $t) (cons ($f (cdr $t)) ($f (car $t))) {i=$t}{t}))"},

    // Endless and cyclic lists, and other recursive bindings.
    {10, LEAF | RICH, "SA", "(letrec (($s (cons {A} $s))) $s)"},
    {5, RICH, "SA", "(letrec (($s (cons {A} $r)) ($r (cons {A} $s))) (if {b} $r $s))"},
    {5, RICH, "SA", "$g", "(define $g (cons {A} (cons {A} $g)))"},
    {10, LEAF | LAZY, "SA", "($f {A})", "(define ($f $a) (cons $a ($f $a)))"},
    {15, LAZY, "SA", "($f {B})", "(define ($f $b) {B=$b}(cons {A} ($f {B})))"},
    {15, LAZY, "SB", "($f {SA})", "(define ($f $s) {A=(car $s)}(cons {B} ($f (cdr $s))))"},
    {15, LAZY | RICH | PAPER, "SA", "(let $s <- (cons {A} ($f $s {B})) in (return $s))",
     "(define ($f $s $b) {B=$b}{A=(car $s)}(cons {A} ($f (cdr $s) $b)))"},
    {10, 0, "LA", "($f " COUNT " {SA})",
     "(define ($f $n $s) (if (< $n 1) nil (cons (car $s) ($f (- $n 1) (cdr $s)))))"},
    {2, 0, "A", "($f " COUNT " {SA})", "(define ($f $n $s) (if (< $n 1) (car $s) ($f (- $n 1) (cdr $s))))"},
    {3, LAZY | RICH | PAPER, "B", "(let (($a {A})) (let $p <- ($f $a $p) in (cdr $p)))",
     "(define ($f $a $p) (cons $a {A=(car $p)}{B}))"},
    {2, LAZY | RICH, "B", "(letrec (($p (cons {A} {A=(car $p)}{C}))) {C=(cdr $p)}{B})"},
    {3, LAZY | RICH | PAPER, "A", "(let (($a {A})) (let $p <- ($f $a $p) in (if {b} (cdr $p) {A})))",
     "(define ($f $a $p) (cons $a (car $p)))"},
    {3, LAZY | RICH, "B",
     "(letrec (($p ($f {A} $q)) ($q ($f {C} $p))) {A=(cdr $q)}{C=(cdr $p)}(if {b} {B} {B}))",
     "(define ($f $a $p) (cons $a (car $p)))"},

    // Functions as values.
    {30, HIGHER | LEAF, "0A", "(lambda () {A})"},
    {40, HIGHER | LEAF, "1AB", "(lambda ($a) {A=$a}{B})"},
    {40, HIGHER | LEAF, "2ABC", "(λ ($a $b) {A=$a}{B=$b}{C})"},
    {10, HIGHER, "1AB", "$f", "(define ($f $a) {A=$a}{B})"},
    {10, HIGHER, "2ABC", "$f", "(define ($f $a $b) {A=$a}{B=$b}{C})"},
    {3, HIGHER, "B", "($h (cons $f {A}))",
     "(define $g {B})\n(define ($f $a) {A=$a}(if {b} $g {B}))\n(define ($h $p) ((car $p) (cdr $p)))"},
    {2, HIGHER | PAPER, "A", "($h (lambda () $g))", "(define $g {A})\n(define ($h $f) (seq {i} ($f)))"},
    {15, HIGHER, "1AB", "($f {C} {D})", "(define ($f $c $d) {C=$c}{D=$d}(lambda ($a) {A=$a}{B}))"},
    {10, HIGHER, "1AB", "(if {b} {1AB} {1AB})"},
    {5, HIGHER, "1AB", "(compose {1CB} {1AC})"},
    {20, HIGHER | LEAF, "1PABA", "car"}, {20, HIGHER | LEAF, "1PABB", "cdr"},
    {30, HIGHER | LEAF, "2ABPAB", "cons"}, {30, HIGHER | LEAF, "2ALALA", "cons"},
    {15, HIGHER | LEAF, "2iii", "+"}, {10, HIGHER | LEAF, "1Ab", "pair?"},
    {15, HIGHER | LEAF, "1LAi", "length"}, {5, HIGHER | LEAF, "1AA", "identity"},
    {3, HIGHER, "A", "({0A})"},
    {10, HIGHER, "B", "({1AB} {A})"},
    {4, HIGHER, "C", "({2ABC} {A} {B})"},
    {5, HIGHER, "C", "(let (($f {1AB})) {B=($f {A})}(let (($v ($f {A}))) {B=$v}{C}))"},
    {2, HIGHER | PAPER, "B", "(let (($v {A})) (let (($f (lambda () $v))) (seq {i} {A=($f)}{B})))"},
    {2, HIGHER, "B", "(let (($p (cons {1AB} {1AB}))) ((if {b} (car $p) (cdr $p)) {A}))"},
    {2, HIGHER, "A", "($f {1AA} {A})", "(define ($f $g $a) ($g ($g $a)))"},
    {3, HIGHER, "B", "(let $l (($x {LA}) ($c {C})) {C=$c}" IF_EMPTY "{B}" ELSE "{B=($l (cdr $x) {C})}{B}))"},
    {2, HIGHER, "B", "($f {LA} {1CB} {C})",
     "(define ($f $x $k $c) " IF_EMPTY "($k $c)" ELSE "($f (cdr $x) (lambda ($v) {C=$v}($k {C})) $c)))"},
    {3, HIGHER, "B", "($f {LA} {C})",
     "(define ($f $y $c) {C=$c}(define $v {D}) {D=$v}"
     "(define ($g $x) " IF_EMPTY "{B} ($h (car $x) (cdr $x)))) "
     "(define ($h $a $x) {A=$a}{B=($g $x)}{B}) ($g $y))"},
    {20, HIGHER, "LB", "(map {1AB} {LA})"},
    {8, HIGHER, "LA", "(filter {1Ab} {LA})"},
    {5, HIGHER, "LC", "(zip-with {2ABC} {LA} {LB})"},
    {3, HIGHER, "LA", "(take-while {1Ab} (append {LA} (reverse {LA})))"},
    {4, HIGHER, "B", "(foldr {2ABB} {B} {LA})"},
    {2, HIGHER, "B", "(foldl {2ABB} {B} {LA})"},
    {10, HIGHER, "i", "(length (map {1AB} {LA}))"},
    {5, HIGHER, "b", "(ormap {1Ab} {LA})"},
    {15, HIGHER | LAZY, "SA", "(iterate {1AA} {A})"},
    {10, HIGHER | LAZY, "SA", "(letrec (($s (cons {A} (map {1AA} $s)))) $s)"},

    // Numbers, characters and strings.
    {4, COURSE | LEAF, "n", "{i}"}, {2, COURSE | LEAF, "n", "2/3"}, {2, COURSE | LEAF, "n", "-0.375"},
    {2, COURSE | LEAF, "n", "1.1"}, {1, COURSE | LEAF, "n", "4611686018427387903"},
    {2, COURSE | LEAF, "n", "-123456789012345678901234567890"},
    {8, COURSE, "n", "(+ {n} {n})"}, {5, COURSE, "n", "(- {n} {n})"}, {8, COURSE, "n", "(* {n} {n})"},
    {8, COURSE, "n", "(/ {n} (+ 1 (abs {n})))"}, {2, COURSE, "n", "(sqrt (abs {n}))"},
    {2, COURSE, "n", "(exact->inexact {n})"}, {2, COURSE, "n", "(inexact->exact {n})"},
    {2, COURSE, "n", "(round {n})"}, {2, COURSE, "n", "(max {n} {n})"},
    {2, COURSE, "n", "(expt (inexact->exact {n}) (mod {i} 3))"}, {1, COURSE, "n", "(cos (exact->inexact {n}))"},
    {10, COURSE, "i", "(mod (inexact->exact (floor {n})) 13)"},
    {3, COURSE, "i", "(quotient (* {i} 4611686018427387904) 4611686018427387903)"},
    {6, COURSE, "b", "(< {n} {n})"}, {3, COURSE, "b", "(eqv? {n} {n})"}, {3, COURSE, "b", "(integer? {n})"},
    {2, COURSE | LEAF, "c", "#\\a"}, {1, COURSE | LEAF, "c", "#\\space"},
    {4, COURSE, "c", "(string-ref (string-append {s} \"z\") 0)"}, {2, COURSE, "c", "(char-upcase {c})"},
    {2, COURSE | LEAF, "s", "\"one\""}, {1, COURSE | LEAF, "s", "\"\""},
    {8, COURSE, "s", "(string-append {s} {s})"}, {6, COURSE, "s", "(number->string {n})"},
    {2, COURSE, "s", "(string {c} {c})"}, {2, COURSE, "s", "(substring (string-append {s} \"yz\") 1 2)"},
    {2, COURSE, "s", "(symbol->string (string->symbol {s}))"},
    {4, COURSE, "Lc", "(string->list {s})"},
    {8, COURSE, "i", "(string-length {s})"}, {3, COURSE, "i", "(char->integer {c})"},
    {4, COURSE, "b", "(string<? {s} {s})"}, {4, COURSE, "b", "(equal? {s} {s})"},

    // Vectors and records.
    {10, COURSE | LEAF, "VA", "(vector {A} {A})"},
    {3, COURSE, "A", "(vector-ref {VA} (modulo {i} 2))"},
    {10, COURSE | LEAF, "KAB", "(make-duo {A} {B})"},
    {3, COURSE, "A", "(duo-one {KAB})"}, {3, COURSE, "B", "(duo-two {KAB})"},
    {8, COURSE, "b", "(duo? {A})"}, {4, COURSE, "b", "(vector? {A})"},

    // Identity. A quoted list, and a function with no free variable, need not be new each time.
    {10, COURSE, "b", "(let (($v (cons {A} {B}))) {PAB=$v}(eq? $v {PAB}))"},
    {10, COURSE, "b", "(let (($v (cons {A} {B}))) (eq? ($f $v) (car (cons $v {C}))))", "(define ($f $a) $a)"},
    {8, COURSE, "b", "(let (($v (make-duo {A} {B}))) {KAB=$v}(eq? {KAB} $v))"},
    {8, COURSE | HIGHER, "b", "(let* (($v {A}) ($f (lambda () $v))) (eq? $f (if {b} $f car)))"},
    {6, COURSE, "b", "(equal? {t} {t})"},

    // Parameters, macros and loops.
    {2, COURSE, "B", "($f {A} {C} {C})", "(define ($f $a . $x) {A=$a}{LC=$x}{B})"},
    {2, COURSE | HIGHER, "B", "((lambda $x {LA=$x}{B}) {}{A} {A})"},
    {1, COURSE | RACKET, "B", "(if {b} ($f {A}) ($f {A} {C}))", "(define ($f $a [$c {A=$a}{C}]) {C=$c}{B})"},
    {3, COURSE, "A", "(let ((t {i})) {i=t}(either {b} {A} {A}))"},
    {2, COURSE | EAGER, "C", "(call-with-values (lambda () (values {A} {B})) (lambda ($a $b) {A=$a}{B=$b}{C}))"},
    {8, COURSE | EAGER | RACKET, "LB", "(for/list ([$a {LA}] [$n 4] {A=$a}{i=$n}#:when {b}) {B})"},
    {2, COURSE | EAGER | RACKET, "B", "(for/fold ([$b {B}]) ([$a {LA}]) {A=$a}{B=$b}{B})"},

    // Promises and streams.
    {10, COURSE | EAGER | LEAF, "RA", "(delay {A})"},
    {5, COURSE | EAGER | RACKET, "RA", "(lazy {RA})"},
    {8, COURSE | EAGER, "A", "(force {RA})"},
    {3, COURSE | EAGER, "B", "(let (($p (delay {A}))) {RA=$p}{B})"},
    {6, COURSE | EAGER | RACKET, "b", "(let (($p (delay {A}))) {RA=$p}(and {b} (promise-forced? $p)))"},
    {10, COURSE | EAGER | LEAF, "QA", "(letrec (($s (stream-cons {A} $s))) $s)"},
    {10, COURSE | EAGER, "QA", "(stream-cons {A} {QA})"},
    {15, COURSE | EAGER, "QA", "($f {B})", "(define ($f $b) {B=$b}(stream-cons {A} ($f {B})))"},
    {10, COURSE | EAGER, "QA", "(stream-rest {QA})"},
    {15, COURSE | EAGER | HIGHER, "QB", "(stream-map {1AB} {QA})"},
    {10, COURSE | EAGER | HIGHER, "QA", "(letrec (($s (stream-cons {A} (stream-map {1AA} (stream-cons {A} $s))))) $s)"},
    {5, COURSE | EAGER | MIT, "Qi", "(stream-map + {Qi} {Qi})"},
    {5, COURSE | EAGER, "A", "(stream-ref {QA} (modulo {i} 4))"},
    {10, COURSE | EAGER | RACKET, "LA", "(stream->list (stream-take {QA} (modulo {i} 4)))"},

    // Printing.
    {4, COURSE | PRINTS, "A", "(begin (display \"$x \") {A})"},
    {2, COURSE | PRINTS, "A", "(begin (write {n}) (newline) {A})"},
    {1, COURSE | PRINTS, "A", "(begin (write {s}) (display {c}) {A})"},
    {2, COURSE | PRINTS | EAGER, "A", "(begin (write {t}) (display {VLi}) {A})"},
};

// What can be had of a value on offer, which stands for the `@`. Each part has a smaller type.
static const Selector selectors[] = {
    {0, "PAB", "A", "(car @)"},
    {0, "PAB", "B", "(cdr @)"},
    {0, "SA", "A", "(car @)"},
    {0, "SA", "A", "(car (cdr @))"},
    {0, "LA", "A", "(let (($z @)) (if (null? $z) {A} (car $z)))"},
    {0, "LA", "b", "(null? @)"},
    {RICH, "LA", "i", "(length @)"},
    {RICH, "Li", "i", "(sum @)"},
    {0, "t", "b", "(pair? @)"},
    {0, "0A", "A", "(@)"},
    {0, "1AB", "B", "(@ {A})"},
    {0, "2ABC", "C", "(@ {A} {B})"},
    {0, "VA", "A", "(vector-ref @ 1)"},
    {0, "KAB", "A", "(duo-one @)"},
    {0, "KAB", "B", "(duo-two @)"},
    {0, "RA", "A", "(force @)"},
    {0, "QA", "A", "(stream-first @)"},
    {0, "QA", "A", "(stream-first (stream-rest @))"},
};

// What a program starts with, by dialect. It defines what the productions use and the real system lacks.
#define PREAMBLE \
    "(define nil '())\n(define (mod a b) (remainder a b))\n(define (sum xs) (apply + xs))\n" \
    "(define (zip-with f xs ys)\n" \
    "  (if (or (null? xs) (null? ys)) nil (let ((x (f (car xs) (car ys)))) (cons x (zip-with f (cdr xs) (cdr ys))))))\n" \
    "(define (take-while p xs) (if (and (pair? xs) (p (car xs))) (cons (car xs) (take-while p (cdr xs))) nil))\n" \
    "(define-syntax either (syntax-rules () ((_ test a b) (let ((t test)) (if t a b)))))\n"
#define FOLDS \
    "(define (compose f g) (lambda (x) (f (g x))))\n" \
    "(define (foldr f end xs) (if (null? xs) end (f (car xs) (foldr f end (cdr xs)))))\n" \
    "(define (foldl f a xs) (if (null? xs) a (foldl f (f (car xs) a) (cdr xs))))\n" \
    "(define (ormap f xs) (and (pair? xs) (or (f (car xs)) (ormap f (cdr xs)))))\n"
static const char *const preambles[] = {
    "",
    "#lang lazy\n" PREAMBLE "(define-struct duo (one two))\n(define (iterate f x) (cons x (iterate f (f x))))\n"
    // Lazy Racket's own force a function, or its operand, a little earlier than ours do.
    FOLDS "(define (map f xs) (if (null? xs) nil (cons (f (car xs)) (map f (cdr xs)))))\n"
    "(define (filter p xs) (foldr (lambda (x more) (if (p x) (cons x more) more)) nil xs))\n"
    // Lazy Racket's `write` garbles a pair that it meets twice.
    "(define (unshared x) (if (pair? x) (cons (unshared (car x)) (unshared (cdr x))) x))\n",
    "#lang racket\n" PREAMBLE "(define-struct duo (one two))\n",
    PREAMBLE "(define-record-type duo (make-duo one two) duo? (one duo-one) (two duo-two))\n"
    "(define-syntax stream-cons (syntax-rules () ((_ a b) (cons-stream a b))))\n"
    "(define-syntax λ (syntax-rules () ((_ x b) (lambda x b))))\n"
    "(define (identity x) x)\n" FOLDS,
};
// clang-format on

#endif
