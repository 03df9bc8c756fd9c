; A loop that is no loop: each round is an operand of either, whose frame waits to pass its value on.
;   :step 60
;   :stack
;   :gc lgc+         the waiting frames go
;   :minheap lgc lgc+
(define (either a b) (if a #t b))
(define (has? x xs) (either (= x (car xs)) (has? x (cdr xs))))

; expect: #t
(has? 1000 (from 1))
