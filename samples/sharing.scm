; Sharing: x is used twice, but its closure is evaluated once and then updated with the value.
;   :reduce 3        both uses of x become 42 at once
;   :reset
;   :trace           the machine's steps: @1 is entered, and then updated
;   :set strategy name
;   :reduce 4        by name, (* 6 7) is computed twice
(define (double x) (+ x x))

; expect: 84
(double (* 6 7))
