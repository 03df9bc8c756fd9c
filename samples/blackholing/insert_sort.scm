; Sorts n pseudo-random numbers by inserting each into the sorted rest.
; Without blackholing, the unsorted list is kept until the first element of the result is known.

(define (insert x xs)
  (if (or (null? xs) (<= x (car xs))) (cons x xs) (cons (car xs) (insert x (cdr xs)))))

(define (insert-sort xs) (if (null? xs) '() (insert (car xs) (insert-sort (cdr xs)))))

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
