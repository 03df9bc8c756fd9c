;; Long division yields the digits of a fraction as a stream in any base.

(define (remainders top bottom base)
  (cons-stream top (remainders (modulo (* top base) bottom) bottom base)))

(define (digits top bottom base)
  (stream-map (lambda (r) (quotient (* r base) bottom))
              (remainders top bottom base)))

(define (digit-string s n base)
  (if (= n 0)
      ""
      (string-append (number->string (stream-car s) base)
                     (digit-string (stream-cdr s) (- n 1) base))))

;; The digits start to repeat as soon as a remainder does.
(define (cycle-of top bottom)
  (let search ((s (remainders top bottom 10)) (place 0) (seen '()))
    (let ((hit (assoc (stream-car s) seen)))
      (if hit
          (cons (cdr hit) (- place (cdr hit)))
          (search (stream-cdr s)
                  (+ place 1)
                  (cons (cons (stream-car s) place) seen))))))

(define (describe q)
  (let* ((top (numerator q))
         (bottom (denominator q))
         (cycle (cycle-of top bottom))
         (ds (digits top bottom 10)))
    (display q)
    (display " = 0.")
    (display (digit-string ds (car cycle) 10))
    (display "(")
    (display (digit-string (stream-tail ds (car cycle)) (cdr cycle) 10))
    (display "), roughly ")
    (display (exact->inexact q))
    (newline)))

(for-each describe '(2/13 5/12 7/16 10/34 1/81))

(for-each (lambda (base)
            (display (string-pad-left (number->string base) 2))
            (display ": 0.")
            (display (digit-string (digits 1 11 base) 16 base))
            (newline))
          (list 2 3 8 16))
