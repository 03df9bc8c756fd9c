; Collecting by free variables: right for a value that is finished with, wrong for a closure's.
;   :break SEQ
;   :continue        the first loop is over
;   :compare         trim drops xs; naive drops bonus too, which only the closure later needs
;   :gc naive
;   :run             BANG
;   :back 1000
;   :run
(define (add-up xs total) (if (null? xs) total (add-up (cdr xs) (+ total (car xs)))))
(define (add-twos n total) (if (= n 0) total (add-twos (- n 1) (+ total 2))))

; expect: 112
(let* ((xs (list 1 2 3))
       (bonus (* 10 10))
       (first (add-up xs 0))
       (later (+ first bonus)))
  (seq first (add-twos 3 later)))
