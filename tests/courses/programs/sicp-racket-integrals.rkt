#lang racket
;; Delayed integrals built on a home-made cons-stream model cooling tea and a predator with its prey.

(define-syntax cons-stream
  (syntax-rules ()
    ((cons-stream first rest) (cons first (delay rest)))))

(define the-empty-stream '())
(define (stream-car s) (car s))
(define (stream-cdr s) (force (cdr s)))

(define (zip-with f a b)
  (cons-stream (f (stream-car a) (stream-car b))
               (zip-with f (stream-cdr a) (stream-cdr b))))

(define (integral delayed-rate start dt)
  (define total
    (cons-stream start (zip-with (λ (y r) (+ y (* r dt))) total (force delayed-rate))))
  total)

(define (every-nth n s)
  (cons-stream (stream-car s)
               (do ([i 0 (add1 i)] [s s (stream-cdr s)])
                   [(= i n) (every-nth n s)])))

(define (stream-take s n)
  (if (zero? n)
      the-empty-stream
      (cons (stream-car s) (stream-take (stream-cdr s) (sub1 n)))))

(define (tenths x) (/ (round (* x 10)) 10))

(define room (cons-stream 20 room))
(define tea (integral (delay (zip-with (λ (t r) (* 0.1 (- r t))) tea room)) 90.0 0.5))
(displayln (map tenths (stream-take (every-nth 10 tea) 7)))

(define (ecosystem hares0 lynxes0 dt)
  (define hares (integral (delay hare-rate) hares0 dt))
  (define lynxes (integral (delay lynx-rate) lynxes0 dt))
  (define hare-rate (zip-with (λ (h l) (* h (- 1 (* 0.1 l)))) hares lynxes))
  (define lynx-rate (zip-with (λ (h l) (* l (- (* 0.02 h) 0.5))) hares lynxes))
  (zip-with cons hares lynxes))

(for-each (λ (p) (printf "hares ~a, lynxes ~a\n" (tenths (car p)) (exact-round (cdr p))))
          (stream-take (every-nth 50 (ecosystem 40.0 6.0 0.02)) 8))

(define savings (integral (delay savings) 1 1/20))
(displayln (stream-take savings 5))
(displayln (exact->inexact (last (stream-take savings 21))))
