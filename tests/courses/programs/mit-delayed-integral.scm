;; Delaying the integrand lets feedback loops solve differential equations.

(define (integral promised-slope y0 h)
  (cons-stream y0
               (let walk ((y y0) (slope (force promised-slope)))
                 (let ((y (+ y (* h (stream-car slope)))))
                   (cons-stream y (walk y (stream-cdr slope)))))))

(define (first-order f y0 h)
  (define value (integral (delay slope) y0 h))
  (define slope (stream-map f value))
  value)

(define (second-order f y0 v0 h)
  (letrec ((place (integral (delay speed) y0 h))
           (speed (integral (delay (stream-map f speed place)) v0 h)))
    place))

(define (result label x)
  (display label)
  (display ": ")
  (display x)
  (newline))

(result "growth" (stream-ref (first-order (lambda (y) y) 1 .002) 500))
(result "decay" (stream-ref (first-order - 1 .002) 500))
(result "logistic" (stream-ref (first-order (lambda (y) (* y (- 1 y))) .1 .01) 400))
(result "exact growth" (stream-ref (first-order (lambda (y) y) 1 1/10) 10))
(result "spring" (stream-ref (second-order (lambda (v y) (- y)) 0 1 .005) 314))
(result "falling" (stream-ref (second-order (lambda (v y) -10) 100 0 1/4) 8))

;; The integrand is not touched until the second sample is wanted.
(define probe
  (integral (delay (begin (display "(integrand forced) ")
                          (let again () (cons-stream 2 (again)))))
            0
            1))
(result "sample 0" (stream-ref probe 0))
(result "sample 1" (stream-ref probe 1))
(result "sample 5" (stream-ref probe 5))
