#lang lazy
;; Macros add list comprehensions to a lazy language, where control forms can be plain functions.

(define (concat-map f xs)
  (if (null? xs)
      '()
      (append (f (car xs)) (concat-map f (cdr xs)))))

(define-syntax collect
  (syntax-rules (<- where)
    [(_ e) (list e)]
    [(_ e (x <- xs) more ...) (concat-map (lambda (x) (collect e more ...)) xs)]
    [(_ e (where test) more ...) (if test (collect e more ...) '())]))

(define-syntax-rule (show e)
  (printf "~s => ~s\n" 'e (!! e)))

(define-syntax-rule (knot name e)
  (letrec ([name e]) name))

(define (from n) (cons n (from (+ n 1))))
(define (upto a b) (take (+ 1 (- b a)) (from a)))

(define (divisors n)
  (collect d (d <- (upto 1 (quotient n 2))) (where (zero? (modulo n d)))))
(define perfect
  (collect n (n <- (from 2)) (where (= n (apply + (divisors n))))))
(define diagonals
  (collect (cons i (- total i)) (total <- (from 0)) (i <- (upto 0 total))))

(show (divisors 36))
(show (take 2 perfect))
(show (take 7 diagonals))
(show (take 6 (knot xs (cons 1 (map (lambda (x) (* 4 x)) xs)))))
(show (let ([concat-map 10]) (collect (* x concat-map) (x <- '(1 2 3)))))

;; The function shares its argument, but the macro copies the expression.
(define (square-function x) (* x x))
(define-syntax-rule (square-macro x) (* x x))
(define (seven) (display "seven! ") 7)
(show (square-function (seven)))
(show (square-macro (seven)))

(define (otherwise test usual special) (if test special usual))
(show (otherwise (zero? 0) (/ 1 0) "no division"))
