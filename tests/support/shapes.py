"""Programs that grow in one direction only. Each gives the text for a size n, and what it prints last."""


def each(template, count):
    return "".join(template.format(i=i, next=i + 1) for i in range(count))


def long_cond(n):
    return f"(define (f x) (cond {each('((= x {i}) {i}) ', n)} (else {n}))) (f {n})", n


def cond_with_a_closure_and_a_top_level_value(n):
    clauses = each("((= (g x 0) {i}) (g y {i})) ", n)
    return f"(define k 0) (define (g a b) (+ a b k)) (define (f x) (let ((y (g x 0))) (cond {clauses} (else y)))) " \
           f"(f {n})", n


def long_let_star(n):
    return f"(define (f a0) (let* ({each('(a{next} (+ a{i} 1)) ', n)}) a{n})) (f 0)", n


def lets_between_ifs(n):
    lets = each("(let ((a{next} (+ a{i} 1))) (if (< a{next} 0) y ", n)
    return f"(define (f a0) (let ((y (+ a0 {n}))) {lets}y{'))' * n})) (f 0)", n


def many_lambdas_at_one_call(n):
    return f"(define (call f) (f 1)) (sum (list {each('(call (lambda (x) (+ x (* 0 {i})))) ', n)}))", n


def many_top_level_expressions(n):
    return each("(define v{i} (+ {i} 1)) (define (f{i} x) (map add1 (list x v{i})))\n(cadr (f{i} 1))\n", n), n + 1


SHAPES = {shape.__name__.replace("_", " "): shape for shape in (
    long_cond, cond_with_a_closure_and_a_top_level_value, long_let_star, lets_between_ifs, many_lambdas_at_one_call,
    many_top_level_expressions,
)}
