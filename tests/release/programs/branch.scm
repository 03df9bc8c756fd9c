; Refinement at a branch: ys may be summed or only counted, and the test decides which.
;   :step 8
;   :compare         the products are live, since they may yet be summed
;   :step
;   :compare         counting it is: lgc keeps 5 cells
;   :set refine off
;   :compare         a closure that is not told of the branch keeps 8
(define (length l) (if (null? l) 0 (+ 1 (length (cdr l)))))
(define (sum l) (if (null? l) 0 (+ (car l) (sum (cdr l)))))
(define (copy l) (if (null? l) nil (cons (car l) (copy (cdr l)))))
(define (measure xs add?)
  (let ((ys (copy xs)))
    (if add? (sum ys) (length ys))))

; expect: 3
(measure (cons (* 2 3) (cons (* 4 5) (cons (* 6 7) nil))) #f)
