; A cycle: an endless list in three cells, the last of which refers to the first.
;   :step
;   :print lights    #0= labels a pair, and #0# refers back to it
;   :svg cycle.svg
;   :minheap         a hundred times round needs no more heap than once
;   :run
(define (nth xs n) (if (= n 0) (car xs) (seq xs (nth (cdr xs) (- n 1)))))

; expect: green
(letrec ((lights (cons 'red (cons 'green (cons 'amber lights)))))
  (nth lights 301))
