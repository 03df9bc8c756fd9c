#lang lazy
; An ordinary Lazy Racket file, which runs here unchanged. lazyheap run prints every expression.
;   :run
;   (take 5 evens)

(define nats (cons 0 (map add1 nats)))
(define evens (filter even? nats))

(define (running-sums xs)
  (let loop ([xs xs] [total 0])
    (let ([sum (+ total (first xs))])
      (cons sum (loop (rest xs) sum)))))

(define (next-row row) (map + (cons 0 row) (append row '(0))))
(define pascal (cons '(1) (map next-row pascal)))

; expect: (0 2 6 12 20)
(!! (take 5 (running-sums evens)))
; expect: (1 4 6 4 1)
(!! (list-ref pascal 4))
; expect: (a b a b a)
(!! (take 5 (cycle 'a 'b)))
