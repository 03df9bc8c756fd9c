#lang racket
;; Passing rackunit checks stay silent while they test a few stream functions.

(require rackunit)

(define (running f s)
  (let go ([total (stream-first s)] [s (stream-rest s)])
    (stream-cons total (go (f total (stream-first s)) (stream-rest s)))))

(define (chunks n s)
  (stream-cons (front n s) (chunks n (stream-tail s n))))

(define (front n s) (stream->list (stream-take s n)))

(define positives (in-naturals 1))

(check-equal? (front 5 (running + positives)) '(1 3 6 10 15))
(check-equal? (front 2 (chunks 3 positives)) '((1 2 3) (4 5 6)) "chunks of three")
(check-eqv? (stream-ref (running * positives) 21) 1124000727777607680000)
(check-not-equal? (front 3 positives) '(0 1 2))
(check-true (stream? (chunks 2 positives)))
(check-false (stream-empty? positives))
(check-pred null? (front 0 positives))
(check-not-false (member 6 (front 4 (running lcm positives))))
(check < (stream-ref (running min positives) 50) 2)
(displayln "plain checks done")

(test-case "the inverse squares approach a sixth of pi squared"
  (define sums (running + (stream-map (λ (n) (/ 1.0 (sqr n))) positives)))
  (check-= (stream-ref sums 499) (/ (sqr pi) 6) 0.01)
  (printf "sum of 500 terms: ~a\n" (stream-ref sums 499)))

(test-case "an element is computed once"
  (let ([s (stream-cons (begin (displayln "computed") 'x) empty-stream)])
    (check-eq? (stream-first s) 'x)
    (check-eq? (stream-first s) 'x)))

(module+ test
  (displayln "This line appears only when the test submodule is run.")
  (check-equal? (front 1 positives) '(1)))

(module+ main
  (displayln "all checks done"))
