#lang racket
;; The for forms walk lists, ranges, strings, vectors and infinite streams.

(define (prime? n)
  (and (> n 1)
       (for/and ([d (in-range 2 (add1 (integer-sqrt n)))])
         (not (zero? (modulo n d))))))

(define primes (stream-filter prime? (in-naturals)))

(displayln (for/list ([p (in-stream primes)] [i (in-range 10)]) p))
(displayln (for/list ([n (in-range 30 0 -3)] #:when (even? n)) n))
(displayln (for/list ([p primes] #:break (> p 20)) (* p p)))
(displayln (for/first ([p primes] #:when (> p 200)) p))

(displayln (for*/list ([a (in-range 1 14)]
                       [b (in-range a 14)]
                       #:when (integer? (sqrt (+ (sqr a) (sqr b)))))
             (list a b)))

(displayln (for/sum ([k (in-range 1 11)]) (/ 1 (* k (+ k 1)))))
(displayln (for/product ([k (in-range 1 26)]) k))
(displayln (for/or ([w (in-list '("thunk" "promise" "cell"))])
             (and (> (string-length w) 5) w)))
(displayln (for/last ([c (in-string "stream")] #:unless (char=? c #\m)) c))
(displayln (for/vector ([x #(1 2 3)] [y '(10 20 30 40)]) (+ x y)))
(displayln (for/list ([x (in-range 0 1 0.25)]) x))

(define-values (small large)
  (for/fold ([small '()] [large '()]) ([n '(8 1 12 5 20 3)])
    (if (< n 6)
        (values (cons n small) large)
        (values small (cons n large)))))
(printf "~a and ~a\n" small large)

(for ([row (in-range 1 5)])
  (for ([column row])
    (display (* row (add1 column)))
    (display (if (= column (sub1 row)) "\n" " "))))

(for* ([x '(a b)] [y 2])
  (printf "~a~a;" x y))
(newline)
