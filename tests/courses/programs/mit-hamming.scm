;; Merging scaled copies of a stream lists the Hamming numbers in order without repeats.

(define (times k s)
  (stream-map (lambda (n) (* k n)) s))

(define (merge left right)
  (define (compare a b)
    (cond ((< a b) 'less) ((= a b) 'same) (else 'more)))
  (cond ((stream-null? left) right)
        ((stream-null? right) left)
        (else
         (case (compare (stream-car left) (stream-car right))
           ((less) (cons-stream (stream-car left) (merge (stream-cdr left) right)))
           ((more) (cons-stream (stream-car right) (merge left (stream-cdr right))))
           (else (merge (stream-cdr left) right))))))

(define hamming
  (cons-stream 1 (merge (times 5 hamming)
                        (merge (times 3 hamming) (times 2 hamming)))))

(define (smooth-numbers . factors)
  (letrec ((result
            (cons-stream 1 (fold-right merge
                                       the-empty-stream
                                       (map (lambda (p) (times p result)) factors)))))
    result))

(define (prefix s n)
  (do ((s s (stream-cdr s))
       (n n (- n 1))
       (seen '() (cons (stream-car s) seen)))
      ((zero? n) (reverse seen))))

(display (prefix hamming 24))
(newline)
(display (prefix (smooth-numbers 3 7 11) 12))
(newline)
(for-each (lambda (place)
            (write-string (string-append "number " (number->string place) " is "))
            (write (stream-ref hamming (- place 1)))
            (newline))
          '(10 100 600))
(if (equal? (prefix hamming 40) (prefix (smooth-numbers 2 3 5) 40))
    (display "both definitions agree\n"))
