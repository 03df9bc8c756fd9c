; The sieve: each prime puts one more filter, which has captured it, on an endless list.
;   :reduce 10
;   :reduce 10
;   :reduce 3
;   :term
;   :svg sieve.svg   the filters for 2, 3 and 5
;   :run
(define (sieve xs)
  (let ((p (car xs)))
    (cons p (sieve (filter (lambda (n) (> (remainder n p) 0)) (cdr xs))))))

; expect: (2 3 5 7 11 13 17 19 23 29 31 37)
(take 12 (sieve (from 2)))
