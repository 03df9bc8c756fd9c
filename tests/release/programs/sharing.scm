; Sharing: x is used twice, but its closure is evaluated once and then updated with the value.
;   :step 3          x names the closure @1, which is now entered
;   :step            @1 is updated with 42
;   :step            the second operand finds it there
;   :set strategy name
;   :trace           by name, (* 6 7) is computed twice
(define (double x) (+ x x))

; expect: 84
(double (* 6 7))
