#lang racket
;; A cons-stream macro over delay and force supports power series and generating functions.

(define-syntax cons-stream
  (syntax-rules ()
    [(_ a b) (cons a (delay b))]))

(define stream-car car)
(define (stream-cdr s) (force (cdr s)))

;; These two names hide the ones that come with the language.
(define (stream-map f . ss)
  (cons-stream (apply f (map stream-car ss))
               (apply stream-map f (map stream-cdr ss))))

(define (stream-ref s n)
  (if (zero? n)
      (stream-car s)
      (stream-ref (stream-cdr s) (sub1 n))))

(define zeros (cons-stream 0 zeros))

(define (polynomial . cs)
  (if (null? cs)
      zeros
      (cons-stream (first cs) (apply polynomial (rest cs)))))

(define (scale k s) (stream-map (curry * k) s))

(define (series* a b)
  (cons-stream (* (stream-car a) (stream-car b))
               (stream-map + (scale (stream-car b) (stream-cdr a))
                           (series* a (stream-cdr b)))))

(define (series/ a b)
  (define q (/ (stream-car a) (stream-car b)))
  (cons-stream q (series/ (stream-map - (stream-cdr a) (scale q (stream-cdr b))) b)))

(define catalan (cons-stream 1 (series* catalan catalan)))

(define (show name s)
  (printf "~a: ~a\n" name (build-list 9 (lambda (i) (stream-ref s i)))))

(show "cube of 1+x" (series* (polynomial 1 1) (polynomial 1 2 1)))
(show "Fibonacci" (series/ (polynomial 0 1) (polynomial 1 -1 -1)))
(show "1/(3-2x)" (series/ (polynomial 1) (polynomial 3 -2)))
(show "Catalan" catalan)
(displayln (stream-ref catalan 40))
