;; A sieve made with the built-in stream procedures matches the built-in stream of primes.

(define (numbers-from n) (cons-stream n (numbers-from (1+ n))))

(define (strain candidates)
  (let ((p (stream-first candidates)))
    (define (survives? n) (positive? (remainder n p)))
    (cons-stream p (strain (stream-filter survives? (stream-rest candidates))))))

(define my-primes (strain (numbers-from 2)))

(define (while ok? s)
  (if (ok? (stream-first s))
      (cons-stream (stream-first s) (while ok? (stream-rest s)))
      the-empty-stream))

(define (print x)
  (display x)
  (newline))

(print (stream-head my-primes 12))
(print (stream-ref my-primes 60))
(print (= (stream-ref my-primes 60) (stream-ref prime-numbers-stream 60)))

(define twins
  (stream-filter (lambda (p) (= (- (cadr p) (car p)) 2))
                 (stream-map list my-primes (stream-rest my-primes))))
(print (stream-head twins 6))

(define small (while (lambda (p) (< p 30)) my-primes))
(print (stream-length small))
(print (stream-accumulate * 1 small))
(print (stream->list (stream-append (stream 'start) small (stream 'end))))
(print (list (stream-pair? small) (stream-pair? '(1 2)) (stream-null? (stream))))

;; Printing a stream shows only the cells that have been computed.
(define fresh (numbers-from 10))
(print fresh)
(print (stream-ref fresh 3))
(print fresh)
