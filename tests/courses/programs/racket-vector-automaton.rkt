#lang racket/base
;; Immutable vectors are the rows of a cellular automaton and of Pascal's triangle.

(require racket/stream racket/vector)

(define rule (vector-immutable 0 1 1 1 1 0 0 0))

(define (cell row i)
  (vector-ref row (modulo i (vector-length row))))

(define (next-row row)
  (vector->immutable-vector
   (build-vector (vector-length row)
                 (lambda (i)
                   (vector-ref rule (+ (* 4 (cell row (- i 1)))
                                       (* 2 (cell row i))
                                       (cell row (+ i 1))))))))

(define (history step row)
  (stream-cons row (history step (step row))))

(define seed (vector-append (make-vector 9 0) #(1) (make-vector 9 0)))

(for ([row (history next-row seed)] [t (in-range 9)])
  (write-string (list->string (for/list ([c (in-vector row)]) (if (= c 1) #\# #\.))))
  (printf " ~a alive\n" (apply + (vector->list row))))

(define pascal
  (history (lambda (row)
             (vector-map + (vector-append #(0) row) (vector-append row #(0))))
           #(1)))

(displayln (stream->list (stream-take pascal 4)))
(displayln (vector-ref (stream-ref pascal 70) 35))
(displayln (equal? (stream-ref pascal 2) (list->vector '(1 2 1))))

(define mixed '#(1 "two" #\3 (4 five) #(6.0)))
(displayln mixed)
(write mixed)
(newline)
(printf "~v ~a ~a\n" mixed (vector? mixed) (vector-length (vector)))
