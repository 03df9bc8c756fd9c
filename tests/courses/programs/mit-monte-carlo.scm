;; A pure congruential generator drives two Monte Carlo estimates of pi.

(define modulus 2147483647)
(define (advance seed) (modulo (* seed 48271) modulus))

(define (draws seed)
  (let ((next (advance seed)))
    (cons-stream next (draws next))))

(define (two-at-a-time f s)
  (cons-stream (f (stream-ref s 0) (stream-ref s 1))
               (two-at-a-time f (stream-tail s 2))))

(define (success-rates outcomes)
  (let tally ((s outcomes) (hits 0) (tries 1))
    (let ((hits (if (stream-car s) (+ hits 1) hits)))
      (cons-stream (/ hits tries) (tally (stream-cdr s) hits (+ tries 1))))))

(define (unit n) (exact->inexact (/ n modulus)))

(define dart-rates
  (success-rates
   (two-at-a-time (lambda (x y) (<= (+ (square x) (square y)) 1))
                  (stream-map unit (draws 2024)))))

(define coprime-rates
  (success-rates (two-at-a-time (lambda (a b) (eqv? (gcd a b) 1)) (draws 77))))

(for-each (lambda (n)
            (display n)
            (display " trials: darts ")
            (display (* 4. (stream-ref dart-rates (- n 1))))
            (display ", coprime pairs ")
            (display (sqrt (/ 6. (stream-ref coprime-rates (- n 1)))))
            (newline))
          '(10 100 1000))

;; A request is either the symbol roll or a number to restart from.
(define (dice requests seed)
  (cond ((stream-null? requests) the-empty-stream)
        ((number? (stream-car requests))
         (dice (stream-cdr requests) (stream-car requests)))
        (else (cons-stream (+ 1 (modulo (advance seed) 6))
                           (dice (stream-cdr requests) (advance seed))))))

(display (stream->list (dice (stream 'roll 'roll 'roll 9 'roll 'roll 5 'roll 'roll) 5)))
(newline)
