; Sorts n pseudo-random numbers by inserting each into a sorted list.
; Without blackholing, the unsorted list is kept until the first element of the result is known.

(define (strict-cons x xs) (seq x (seq xs (cons x xs))))

(define (insert x xs)
  (if (or (null? xs) (<= x (car xs)))
      (strict-cons x xs)
      (strict-cons (car xs) (insert x (cdr xs)))))

; Each insertion is finished before the next. Left pending, they would take more room than the
; unsorted list, and would keep that list whether or not closures are blackholed.
(define (insert-all xs sorted)
  (if (null? xs) sorted (seq sorted (insert-all (cdr xs) (insert (car xs) sorted)))))

(define (insert-sort xs) (insert-all xs '()))

(define (randoms count seed)
  (if (zero? count)
      '()
      (let ((next (remainder (* seed 75) 65537)))
        (cons next (randoms (- count 1) next)))))

; The checksum depends on the order of the numbers.
(define (checksum xs total)
  (if (null? xs)
      total
      (let ((next (remainder (+ (* total 31) (car xs)) 1000003)))
        (seq next (checksum (cdr xs) next)))))

; As an operand, the call of the sort is a closure, and the unsorted list is that closure's operand.
(define (main n) (checksum (insert-sort (randoms n 1992)) 0))

; expect: 512892
(main 200)
