#lang lazy
;; The rest of lazyheap's prelude that Lazy Racket lacks. No benchmark uses these.

(provide (all-defined-out))

(define (square n) (* n n))
(define (sqr n) (* n n))
(define (product xs) (foldr * 1 xs))
(define (concat lists) (foldr append '() lists))
(define (append-reverse xs ys) (foldl cons ys xs))

(define (iterate f x) (cons x (iterate f (f x))))
(define (from n) (iterate add1 n))
(define (repeat x) (cycle x))

(define (const x) (lambda (ignored) x))
(define (negate f) (lambda (x) (not (f x))))

(define (zip-with f xs ys)
  (if (or (null? xs) (null? ys))
      '()
      (cons (f (car xs) (car ys)) (zip-with f (cdr xs) (cdr ys)))))
(define zipWith zip-with)
(define (zip xs ys) (zip-with cons xs ys))

(define fold-right foldr)
(define (fold-left f start xs) (foldl (lambda (x so-far) (f so-far x)) start xs))
(define (foldl1 f xs) (fold-left f (car xs) (cdr xs)))
(define (scanl f start xs) (letrec ([results (cons start (zip-with f results xs))]) results))

(define (take-while keep? xs) (foldr (lambda (x later) (if (keep? x) (cons x later) '())) '() xs))
(define (drop-while skip? xs) (or (memf (negate skip?) xs) '()))

(define (merge xs ys less?)
  (cond [(or (null? xs) (null? ys)) (append xs ys)]
        [(less? (car ys) (car xs)) (cons (car ys) (merge xs (cdr ys) less?))]
        [else (cons (car xs) (merge (cdr xs) ys less?))]))
