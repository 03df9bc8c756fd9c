;; An integrator with feedback models the voltage across an RC circuit.

(define (amplify gain signal)
  (stream-map (lambda (v) (* gain v)) signal))

(define (integrator input start dt)
  (define output
    (cons-stream start
                 (stream-map (lambda (so-far x) (+ so-far (* x dt))) output input)))
  output)

(define ((rc-circuit ohms farads dt) current v0)
  (stream-map +
              (amplify ohms current)
              (integrator (amplify (/ farads) current) v0 dt)))

(define steady (cons-stream .2 steady))

(define (square-wave half-period)
  (let tick ((t 0))
    (cons-stream (if (even? (quotient t half-period)) 1 -1)
                 (tick (+ t 1)))))

(define (two-places x) (/ (round (* 100 x)) 100))

(define (plot signal samples)
  (do ((t 0 (+ t 1)) (s signal (stream-cdr s)))
      ((= t samples) (newline))
    (let ((v (stream-car s)))
      (display (string-pad-left (number->string (two-places v)) 6))
      (display " |")
      (display (make-string (max 0 (inexact->exact (round (* 4 v)))) #\*))
      (newline))))

(define small-rc (rc-circuit 3 .5 .25))

(plot (small-rc steady 0) 6)
(plot (small-rc (square-wave 3) 4) 9)
(display "exact arithmetic: ")
(display (stream-ref ((rc-circuit 3 2/3 1/4) (square-wave 3) 4) 8))
(newline)
