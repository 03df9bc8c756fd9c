;; A tracing procedure shows when each stream element is computed and that it is computed once.

(define (show x)
  (display "[")
  (display x)
  (display "]")
  x)

(define (between lo hi)
  (if (<= lo hi)
      (cons-stream lo (between (1+ lo) hi))
      the-empty-stream))

(define (step text)
  (newline)
  (display text)
  (display " -> "))

(display "define -> ")
(define watched (stream-map show (between 20 40)))

(step "element 4")
(display (stream-ref watched 4))
(step "element 2")
(display (stream-ref watched 2))
(step "element 6")
(display (stream-ref watched 6))

(step "filter")
(define nines (stream-filter (lambda (n) (zero? (modulo n 9))) watched))
(step "second multiple of nine")
(display (stream-car (stream-cdr nines)))

;; Only the tail of a stream cell waits.
(step "one cell")
(define cell (cons-stream (show 'head) (show 'tail)))
(step "its tail, twice")
(display (stream-cdr cell))
(display (stream-cdr cell))

(step "a promise")
(define later (delay (* 2 (show 21))))
(display (force later))
(display (force later))

(step "length")
(display (stream-length watched))
(newline)
