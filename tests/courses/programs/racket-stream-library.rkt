#lang racket
;; The stream library delays both the first element and the rest of a stream.

(define (spy x)
  (printf "{~a}" x)
  x)

(define (from n) (stream-cons (spy n) (from (add1 n))))

(define s (from 0))
(displayln "built")
(displayln (stream-first (stream-rest (stream-rest s))))
(displayln (stream-ref s 5))
(displayln (stream->list (stream-take s 4)))

(define squares (stream-map sqr (from 10)))
(displayln (stream-ref squares 3))

(define odds (stream-filter odd? (from 20)))
(displayln "filtered")
(displayln (stream-first odds))
(displayln (stream-ref odds 2))

(define three (stream (spy 'a) (spy 'b) (spy 'c)))
(displayln (stream-length three))
(stream-for-each display three)
(newline)

(define (collatz n)
  (stream-cons n
               (cond [(= n 1) empty-stream]
                     [(even? n) (collatz (/ n 2))]
                     [else (collatz (+ 1 (* 3 n)))])))

(printf "~a steps, peak ~a\n" (stream-length (collatz 27)) (stream-fold max 0 (collatz 27)))
(displayln (stream->list (stream-append (collatz 4) '(x y) (in-range 3))))
(displayln (stream-first (stream-tail (collatz 7) 5)))
(displayln (list (stream? '(1)) (stream? 1) (stream-empty? (stream-rest (collatz 1)))))

(for ([n (in-stream (collatz 6))] [i (in-naturals 1)])
  (printf "~a:~a " i n))
(newline)

(define cubes (for/stream ([n (in-naturals)]) (* n n n)))
(displayln (for/list ([c cubes] [_ 6]) c))
