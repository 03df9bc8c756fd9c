#lang racket
;; Printing a dot for each addition compares streams built on promises with streams built on thunks.

(define-syntax-rule (cons-stream a b) (cons a (delay b)))
(define-syntax-rule (cons-forgetful a b) (cons a (lambda () b)))

(define (head s) (car s))
(define (tail s)
  (let ([later (cdr s)])
    (if (promise? later) (force later) (later))))

(define (nth s n)
  (if (= n 0) (head s) (nth (tail s) (- n 1))))

(define (loud+ a b)
  (display ".")
  (+ a b))

(define (add s t)
  (cons-stream (loud+ (head s) (head t)) (add (tail s) (tail t))))
(define (add-forgetful s t)
  (cons-forgetful (loud+ (head s) (head t)) (add-forgetful (tail s) (tail t))))

(define lucas (cons-stream 2 (cons-stream 1 (add lucas (tail lucas)))))
(define slow-lucas
  (cons-forgetful 2 (cons-forgetful 1 (add-forgetful slow-lucas (tail slow-lucas)))))

(define (experiment title s)
  (displayln title)
  (for ([n '(4 7 7 5)])
    (printf "  element ~a " n)
    (printf " ~a~n" (nth s n))))

(experiment "with promises" lucas)
(experiment "with thunks" slow-lucas)

(displayln (eq? (tail lucas) (tail lucas)))
(displayln (eq? (tail slow-lucas) (tail slow-lucas)))

(define (announce n)
  (printf "<~a>" n)
  n)
(define (from n) (cons-stream (announce n) (from (+ n 1))))
(define sums (add (from 1) (from 100)))
(displayln (nth sums 2))
