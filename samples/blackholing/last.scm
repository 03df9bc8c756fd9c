; The last of the numbers 1 to n. Under trim it runs in constant space with blackholing, and keeps
; the whole list without it.

(define (upto from to) (if (> from to) '() (cons from (upto (+ from 1) to))))

(define (last xs) (if (null? (cdr xs)) (car xs) (last (cdr xs))))

; Adding 0 makes the call a closure. Without blackholing, that closure holds on to its operand for
; as long as it is being evaluated.
(define (main n) (+ 0 (last (upto 1 n))))

; expect: 1000
(main 1000)
