; The fold forces its accumulator. But that is a pair, and the two sums inside it pile up.
;   :profile                    it points at add
;   :start (mean add-now 1000)  add-now forces both sums
;   :profile
(define (strict-fold f so-far xs)
  (if (null? xs)
      so-far
      (let ((next (f so-far (car xs))))
        (seq next (strict-fold f next (cdr xs))))))

; The accumulator is (total . count).
(define (add p x) (cons (+ (car p) x) (+ (cdr p) 1)))
(define (add-now p x)
  (let ((total (+ (car p) x)) (count (+ (cdr p) 1)))
    (seq total (seq count (cons total count)))))

(define (mean step n)
  (let ((p (strict-fold step (cons 0 0) (range 0 n))))
    (quotient (car p) (cdr p))))

; expect: 499
(mean add 1000)
