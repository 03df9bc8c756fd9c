; Streams as in SICP's section 3.5: by value, with a promise in each cdr.
; Try :reduce 12 and :svg, and see which promises have been forced.
; The stream is defined at the top level, but lgc drops the part that has been walked.

(define (add-streams a b)
  (cons-stream (+ (stream-car a) (stream-car b))
               (add-streams (stream-cdr a) (stream-cdr b))))

(define ones (cons-stream 1 ones))
(define integers (cons-stream 1 (add-streams ones integers)))

(stream-ref integers 4) ; expect: 5
