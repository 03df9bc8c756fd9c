;; Smoothing a noisy signal removes its false zero crossings.

(define readings
  (list->stream '(3 2.5 1 -.25 .5 -1.5 -3 -2 -.5 .25 -.125 2 3.5 1 -2 -4)))

(define (crossing before after)
  (cond ((and (< before 0) (>= after 0)) 1)
        ((and (>= before 0) (< after 0)) -1)
        (else 0)))

(define (neighbours f s)
  (if (or (empty-stream? s) (empty-stream? (stream-rest s)))
      the-empty-stream
      (cons-stream (f (stream-first s) (stream-first (stream-rest s)))
                   (neighbours f (stream-rest s)))))

(define (smooth s) (neighbours (lambda (a b) (/ (+ a b) 2)) s))
(define (crossings s) (neighbours crossing s))

(define (mark c)
  (case c
    ((1) #\/)
    ((-1) #\\)
    (else #\.)))

(define (summary title signal)
  (let ((found (crossings signal)))
    (write-string title)
    (newline)
    (write (stream->list signal))
    (newline)
    (stream-for-each (lambda (c) (display (mark c))) found)
    (write-string " ")
    (write (stream-accumulate + 0 (stream-map abs found)))
    (write-string " crossings in ")
    (write (stream-length signal))
    (write-string " samples")
    (newline)))

(summary "raw" readings)
(summary "smoothed" (smooth readings))
(summary "smoothed twice" (smooth (smooth readings)))
(display (stream-car (stream-last-pair readings)))
(newline)
