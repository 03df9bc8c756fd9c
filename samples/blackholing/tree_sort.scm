; Sorts n pseudo-random numbers by putting them in a search tree and reading it from left to right.
; Without blackholing, the unsorted list is kept until the first element of the result is known.

; A tree is empty or (number left . right).
(define (make-node x left right) (seq x (seq left (seq right (cons x (cons left right))))))

(define (insert x tree)
  (cond ((null? tree) (make-node x '() '()))
        ((< x (car tree)) (make-node (car tree) (insert x (cadr tree)) (cddr tree)))
        (else (make-node (car tree) (cadr tree) (insert x (cddr tree))))))

; Each insertion is finished before the next. Left pending, they would take more room than the
; unsorted list, and would keep that list whether or not closures are blackholed.
(define (build xs tree)
  (if (null? xs) tree (seq tree (build (cdr xs) (insert (car xs) tree)))))

(define (flatten tree later)
  (if (null? tree) later (flatten (cadr tree) (cons (car tree) (flatten (cddr tree) later)))))

(define (tree-sort xs) (flatten (build xs '()) '()))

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
(define (main n) (checksum (tree-sort (randoms n 1992)) 0))

; expect: 512892
(main 200)
