; Each call of total waits for the next, so the stack is as deep as the list is long.
;   :profile
;   :start (total-from 0 (range 0 1000))   a tail call, with an accumulator that is forced
;   :profile
(define (total xs) (if (null? xs) 0 (+ (car xs) (total (cdr xs)))))

(define (total-from so-far xs)
  (if (null? xs) so-far (seq so-far (total-from (+ so-far (car xs)) (cdr xs)))))

; expect: 499500
(total (range 0 1000))
