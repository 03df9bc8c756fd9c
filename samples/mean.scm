; The mean of a list: while the sum is taken, the list is kept for its length, but only its spine.
;   :step 2000
;   :compare         lgc drops the elements that have been added
;   :minheap
;   :start (mean-in-one-pass (upto 1 300) 0 0)
;   :minheap         one pass keeps nothing
(define (upto a b) (if (> a b) nil (cons a (upto (+ a 1) b))))
(define (sum xs total) (if (null? xs) total (seq total (sum (cdr xs) (+ total (car xs))))))
(define (count xs n) (if (null? xs) n (seq n (count (cdr xs) (+ n 1)))))

(define (mean xs) (quotient (sum xs 0) (count xs 0)))

(define (mean-in-one-pass xs total n)
  (if (null? xs)
      (quotient total n)
      (seq total (seq n (mean-in-one-pass (cdr xs) (+ total (car xs)) (+ n 1))))))

; expect: 150
(mean (upto 1 300))
