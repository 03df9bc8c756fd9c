; Fibonacci numbers by zipWith: a list that is defined by itself, and read as it is written.
;   :reduce 11
;   :print fibs
;   :svg fibs.svg    what both readers have passed is dead
;   :minheap         from rgc, which keeps a top-level value for ever, to lgc
;   :run
(define (zipWith f xs ys)
  (cons (f (car xs) (car ys)) (zipWith f (cdr xs) (cdr ys))))

(define fibs (cons 0 (cons 1 (zipWith + fibs (cdr fibs)))))

; expect: (0 1 1 2 3 5 8 13 21 34 55 89 144 233 377 610 987 1597 2584 4181)
(take 20 fibs)
