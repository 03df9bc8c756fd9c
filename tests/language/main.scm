; With no expression, (main) is run.
(define (main) (helper 2))
(define (helper n) (* n 21))
; expect: 42
