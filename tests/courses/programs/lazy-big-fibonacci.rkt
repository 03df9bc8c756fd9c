#lang lazy
;; A list that refers to itself reaches very large Fibonacci numbers quickly.

(define (recurrence a b)
  (define terms (cons a (cons b (map + terms (rest terms)))))
  terms)

(define fibs (recurrence 0 1))
(define lucas (recurrence 2 1))
(define tribs (list* 0 0 1 (map + tribs (cdr tribs) (cddr tribs))))

(define (fib n) (list-ref fibs n))
(define (digits n) (string-length (number->string n)))

(define (index-where ok? xs)
  (let loop ([xs xs] [i 0])
    (if (ok? (car xs)) i (loop (cdr xs) (+ i 1)))))

(displayln (!! (take 14 fibs)))
(displayln (!! (take 14 tribs)))

(for-each (lambda (n) (printf "F(~a) = ~a\n" n (fib n)))
          (list 46 47 92 93 150 300))

(printf "F(1000) has ~a digits and ends in ~a\n"
        (digits (fib 1000))
        (modulo (fib 1000) 1000000))
(printf "sixty digits are first reached at ~a\n"
        (index-where (lambda (f) (>= (digits f) 60)) fibs))

(define ratios (map / (cddr fibs) (cdr fibs)))
(displayln (!! (take 7 ratios)))
(displayln (exact->inexact (list-ref ratios 120)))

(displayln (= (fib 200) (* (fib 100) (list-ref lucas 100))))
(displayln (= (gcd (fib 180) (fib 240)) (fib 60)))
