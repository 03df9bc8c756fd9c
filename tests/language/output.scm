#lang lazy
(require racket/list)
(provide answer)
(define answer 42)

(display "a ") (write "b") (newline) ; expect: a "b"
(displayln (list "c" 'd)) ; expect: (c d)
(printf "~a is ~s, 100~~~n" "it" (list answer "e")) ; expect: it is (42 "e"), 100~
(begin (define more (+ answer 1)) more) ; expect: 43

(define (show label xs) (printf "~a: " label) (displayln (take 2 xs)) (for-each writeln (take 1 xs)))
(show "from" (from answer))
; expect: from: (42 43)
; expect: 42
(define (main) (display "no ") (display "operands") (newline))
(main) ; expect: no operands
(define (call print) (print 1))
(call add1) ; expect: 2
