; An endless list: only as much of it is made as is asked for, and the rest is one closure.
;   :step 3
;   :next            over the test, which needs the fourth number
;   :print nats      _ is a closure
;   :force nats      on a copy of the machine, and cut short
;   :run
;   (from 1)
(define (from n) (cons n (from (+ n 1))))
(define (nth xs n) (if (= n 0) (car xs) (nth (cdr xs) (- n 1))))

; expect: 4
(let ((nats (from 0)))
  (if (> (nth nats 3) 0) (nth nats 4) 0))
