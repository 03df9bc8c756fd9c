#lang racket/base
;; The SRFI 41 operations build, fold and lazily sort streams.

(require srfi/41)

(define (show label n s)
  (printf "~a ~s\n" label (stream->list n s)))

(define nats (stream-from 0))
(show 'range 10 (stream-range 2 20 5))
(show 'iterate 8 (stream-iterate (lambda (x) (* -2 x)) 1))
(show 'constant 5 (stream-constant 'tick 'tock))
(show 'scan 7 (stream-scan + 0 (stream-from 1 2)))
(show 'zip 3 (stream-zip nats (list->stream '(#\a #\b #\c #\d))))
(show 'map 5 (stream-map * nats (stream-drop 1 nats)))
(show 'window 20 (stream-take-while (lambda (n) (< n 9))
                                    (stream-drop-while (lambda (n) (< n 4)) nats)))
(show 'unfold 20 (stream-unfold (lambda (n) (remainder n 2))
                                positive?
                                (lambda (n) (quotient n 2))
                                44))

(define-stream (insert x s)
  (cond [(stream-null? s) (stream x)]
        [(begin (display "?") (<= x (stream-car s))) (stream-cons x s)]
        [else (stream-cons (stream-car s) (insert x (stream-cdr s)))]))

(define sorted (foldr insert stream-null '(31 4 15 9 26 5 3)))
(displayln "nothing compared yet")
(displayln (stream-car sorted))
(displayln (stream->list sorted))

(define every-other
  (stream-lambda (s)
    (stream-cons (stream-car s) (every-other (stream-cdr (stream-cdr s))))))
(show 'alternate 5 (every-other nats))

(define (without-repeats s)
  (stream-let loop ([s s] [previous #f])
    (cond [(not (stream-pair? s)) stream-null]
          [(equal? (stream-car s) previous) (loop (stream-cdr s) previous)]
          [else (stream-cons (stream-car s) (loop (stream-cdr s) (stream-car s)))])))
(show 'distinct 10 (without-repeats (stream 1 1 2 2 2 3 1 1)))

(displayln (stream-fold + 0 (stream-take 10 (stream-filter odd? nats))))
(displayln (stream-length (stream-append sorted (stream-reverse sorted))))
(displayln (stream-ref (stream 'fine (car '()) 'also-fine) 2))
