#lang lazy
;; The forcing operators differ in how much of a nested list they evaluate.

(define (item n)
  (printf "item~a " n)
  n)

(define (build from to)
  (printf "cell~a " from)
  (if (> from to)
      '()
      (cons (item from) (build (+ from 1) to))))

(define (heading text) (printf "~a: " text))

(define xs (build 1 3))

(heading "outermost cell")
(displayln (pair? (! xs)))

(heading "spine")
(displayln (pair? (!list xs)))

(heading "everything")
(displayln (!! xs))

(heading "everything again")
(displayln (!! xs))

(define grid (list (build 10 11) (build 20 21)))

(heading "spine of the grid")
(displayln (length (!list grid)))

(heading "spine and outermost cell of each row")
(displayln (length (!!list grid)))

(heading "one corner")
(displayln (cadr (cadr grid)))

(heading "whole grid")
(write (!! grid))
(newline)

(heading "two out of many")
(displayln (!! (take 2 (build 100 1000000))))

(heading "sum")
(displayln (apply + (build 5 7)))
