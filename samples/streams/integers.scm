; Streams as in SICP's section 3.5: by value, with a promise in each cdr.
;   :reduce 6
;   :svg integers.svg    which promises are forced; the part that has been walked is dead
;   :gc lgc              drops that part, although a top-level name leads to it

(define (add-streams a b)
  (cons-stream (+ (stream-car a) (stream-car b))
               (add-streams (stream-cdr a) (stream-cdr b))))

(define ones (cons-stream 1 ones))
(define integers (cons-stream 1 (add-streams ones integers)))

(stream-ref integers 4) ; expect: 5
