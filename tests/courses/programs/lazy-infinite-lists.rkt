#lang lazy
;; Ordinary list functions work on infinite lists when the language is lazy.

(define (iterate f x) (cons x (iterate f (f x))))
(define nats (iterate add1 0))
(define threes (cons 3 threes))

(define evens (cons 0 (map add1 odds)))
(define odds (map add1 evens))

(define (take-while ok? xs)
  (if (and (pair? xs) (ok? (first xs)))
      (cons (first xs) (take-while ok? (rest xs)))
      '()))

(define (scan f start xs)
  (cons start (scan f (f start (car xs)) (cdr xs))))

(define (show n xs) (displayln (!! (take n xs))))

(show 8 nats)
(show 4 threes)
(show 6 odds)
(show 6 (map * evens odds))
(show 7 (scan + 0 odds))
(show 5 (filter (lambda (n) (= 2 (modulo n 7))) nats))
(show 7 (cycle 'rock 'paper 'scissors))
(show 5 (append '(a b) nats))
(show 3 (map list nats (list-tail nats 10)))
(show 5 (iterate (lambda (x) (/ x 2)) 3))

(displayln (list-ref evens 250))
(displayln (foldl + 0 (take-while (lambda (n) (< n 100)) odds)))
(displayln (ormap (lambda (n) (and (> (* n n) 500) n)) nats))

;; A right fold can stop early, even on a list without an end.
(displayln (foldr (lambda (n later) (if (> n 5) 0 (+ n later))) 0 nats))
(displayln (length (list (/ 1 0) (car '()) 'ok)))
