; When is an element computed? Each says so itself, and a promise is forced only once.
;   :reduce 12
;   :unreduce 6
;   :state       the output has gone back with the machine

(define (loud n)
  (display n)
  (display " ")
  n)

(define (count-from n) (cons-stream (loud n) (count-from (+ n 1))))
(define s (count-from 1))

(list (stream-ref s 1) (stream-ref s 3)) ; expect: 1 2 3 4 
; expect: (2 4)
