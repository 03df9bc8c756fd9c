; Liveness through a function value: the mapped list is only measured, so f is never called.
;   :step 16
;   :compare         the elements of xs, and the table that only f has captured, are dead
;   :svg map.svg
;   :summary map
;   :start (sum (scaled 10))
;   :step 16
;   :compare
(define (scaled factor)
  (let ((table (list factor 100))
        (xs (list (* 1 2) (* 3 4))))
    (map (lambda (x) (* x (car table))) xs)))

; expect: 2
(length (scaled 10))
