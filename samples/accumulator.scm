; A pile of closures: nothing needs the running total, so each addition waits. seq is the cure.
;   :reduce 9
;   :svg pile.svg    a chain of (+ total n), all of it live
;   :minheap         no collector can help
;   :start (strict-sum 200 0)
;   :minheap
(define (lazy-sum n total)
  (if (= n 0) total (lazy-sum (- n 1) (+ total n))))

(define (strict-sum n total)
  (if (= n 0) total (seq total (strict-sum (- n 1) (+ total n)))))

; expect: 20100
(lazy-sum 200 0)
