#lang racket
; Racket's streams delay the first element too, so an element that is skipped is never computed.
;   :reduce 20
;   :svg promises.svg    (* 2 2) is still a closure, and is already dead

(define (squares n) (stream-cons (* n n) (squares (+ n 1))))

(define (every-other s)
  (stream-cons (stream-first s) (every-other (stream-rest (stream-rest s)))))

(stream->list (stream-take (every-other (squares 1)) 3)) ; expect: (1 9 25)
