#lang lazy
;; Calls to printf show that an argument is evaluated when needed and never twice.

(define (loud name value)
  (printf "<~a>" name)
  value)

(define (twice x) (+ x x))
(define (pick flag a b) (if flag a b))
(define (backwards a b) (- b a))

(displayln (twice (loud 'shared 21)))
(displayln (pick (loud 'flag #f) (loud 'yes 1) (loud 'no 2)))
(displayln (backwards (loud 'a 1) (loud 'b 10)))

(define postponed (loud 'postponed 5))
(displayln "defined, but not yet needed")
(displayln (* postponed postponed))
(displayln postponed)

(displayln (let ([x (loud 'x 1)] [y (loud 'y 2)] [z (loud 'z 3)])
             (+ z x z)))

(define items (list (loud 0 'p) (loud 1 'q) (loud 2 'r) (loud 3 's)))
(displayln (length items))
(displayln (third items))
(displayln (car (reverse items)))
(displayln (!! items))

;; A function body runs on each call, but a named value is kept.
(define (fresh) (loud 'fresh 1))
(define kept (fresh))
(displayln (+ (fresh) (fresh) kept kept))

(define (from n) (cons n (from (+ n 1))))
(define squares (map (lambda (n) (loud n (* n n))) (from 1)))
(displayln (list-ref squares 4))
(displayln (cadr (filter even? squares)))
(displayln (!! (take 6 squares)))
(displayln (or (loud 'first #f) (loud 'second 'found) (loud 'third #t)))
