; Reachable is not live: count walks all of xs, but afterwards only its first element is used.
;   :step 3000
;   :live xs
;   :compare         trim keeps all that has been counted, and lgc does not
;   :minheap
(define (upto a b) (if (> a b) nil (cons a (upto (+ a 1) b))))
(define (count l n) (if (null? l) n (if (< n 0) n (count (cdr l) (+ n 1)))))

; expect: 1
(let ((xs (upto 1 500)))
  (if (> (count xs 0) 0) (car xs) 0))
