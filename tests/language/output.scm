#lang lazy
(require racket/list)
(provide answer)
(define answer 42)

(display "a ") (write "b") (newline) ; expect: a "b"
(displayln (list "c" 'd)) ; expect: (c d)
(printf "~a is ~s, 100~~~n" "it" (list answer "e")) ; expect: it is (42 "e"), 100~
(begin (define more (+ answer 1)) more) ; expect: 43
