;; Interleaving reaches every pair of integers, while appending never leaves the first row.

(define (from n) (cons-stream n (from (+ n 1))))
(define naturals (from 1))

(define (alternate a b)
  (if (stream-pair? a)
      (cons-stream (stream-car a) (alternate b (stream-cdr a)))
      b))

(define (row x s) (stream-map (lambda (y) `(,x ,y)) s))

(define (upper-pairs combine s)
  (let ((top (row (stream-car s) s)))
    (cons-stream (stream-car top)
                 (combine (stream-cdr top) (upper-pairs combine (stream-cdr s))))))

(define pairs (upper-pairs alternate naturals))

(define all-pairs
  (stream-append-map (lambda (p)
                       (if (apply = p) (stream p) (stream p (reverse p))))
                     pairs))

(define (position item s)
  (do ((s s (stream-cdr s)) (n 0 (1+ n)))
      ((equal? (stream-car s) item) n)))

(define (list-of n s)
  (map (lambda (i) (stream-ref s i)) (iota n)))

(display (list-of 12 pairs))
(newline)
(display (list-of 12 all-pairs))
(newline)
(display (list-of 6 (upper-pairs stream-append naturals)))
(newline)

(for-each (lambda (p)
            (display (position p pairs))
            (display " pairs come before ")
            (display p)
            (newline))
          '((1 30) (2 9) (4 6) (7 7)))
