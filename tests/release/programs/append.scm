; Liveness: once the test is decided and (length z) is next, only the spine of z is live.
;   :step 24
;   :svg heap.svg
;   :compare         rgc 11, trim 9, mixed 8, lgc 7
;   :why @1          where each path to the list (6) is cut
;   :gc lgc
;   :run
(define (length l) (if (null? l) 0 (+ 1 (length (cdr l)))))
(define (append l1 l2) (if (null? l1) l2 (cons (car l1) (append (cdr l1) l2))))

; expect: 3
(let ((x (cons 5 (cons (cons 6 nil) nil))))
  (let ((y (cons 3 nil)))
    (let ((z (append x y)))
      (if (null? (car z)) 0 (length z)))))
