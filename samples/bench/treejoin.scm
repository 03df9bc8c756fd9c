; A database join through search trees. Two tables of n records are each indexed by key in a binary
; tree, and the records with equal keys are paired up in a third. The result is the number of rows
; in the join and a checksum of the amounts in them, in order of key.

; A record is (key quantity price). Keys are drawn from 2n values, so some repeat and some miss.
(define (table count keys seed)
  (if (zero? count)
      '()
      (let ((next (remainder (* seed 48271) 2147483647)))
        (cons (list (remainder next keys) (remainder next 97) (remainder next 1009))
              (table (- count 1) keys next)))))

(define (record-key record) (car record))
(define (quantity record) (cadr record))
(define (price record) (caddr record))

; A tree is empty, or a node that holds all the rows with one key.
(define (make-node key rows left right) (cons (cons key rows) (cons left right)))
(define (node-key node) (caar node))
(define (node-rows node) (cdar node))
(define (left node) (cadr node))
(define (right node) (cddr node))

(define (insert key row tree)
  (cond ((null? tree) (make-node key (list row) '() '()))
        ((< key (node-key tree))
         (make-node (node-key tree) (node-rows tree) (insert key row (left tree)) (right tree)))
        ((> key (node-key tree))
         (make-node (node-key tree) (node-rows tree) (left tree) (insert key row (right tree))))
        (else (make-node key (cons row (node-rows tree)) (left tree) (right tree)))))

(define (lookup key tree)
  (cond ((null? tree) '())
        ((< key (node-key tree)) (lookup key (left tree)))
        ((> key (node-key tree)) (lookup key (right tree)))
        (else (node-rows tree))))

(define (index records tree)
  (if (null? records)
      tree
      (let ((larger (insert (record-key (car records)) (car records) tree)))
        (seq larger (index (cdr records) larger)))))

(define (pair-with record matches others)
  (if (null? matches)
      others
      (cons (cons record (car matches)) (pair-with record (cdr matches) others))))

(define (all-pairs records matches)
  (if (null? records) '() (pair-with (car records) matches (all-pairs (cdr records) matches))))

(define (insert-rows key rows tree)
  (if (null? rows) tree (insert-rows key (cdr rows) (insert key (car rows) tree))))

; A node goes in before its subtrees: in order of key, the result would be one long branch.
(define (join outer inner result)
  (if (null? outer)
      result
      (let* ((key (node-key outer))
             (larger (insert-rows key (all-pairs (node-rows outer) (lookup key inner)) result)))
        (seq larger (join (right outer) inner (join (left outer) inner larger))))))

(define (rows-in-order tree later)
  (if (null? tree)
      later
      (rows-in-order (left tree) (append (node-rows tree) (rows-in-order (right tree) later)))))

(define (amounts rows)
  (if (null? rows)
      '()
      (cons (* (quantity (caar rows)) (price (cdar rows))) (amounts (cdr rows)))))

(define (checksum xs total)
  (if (null? xs)
      total
      (let ((next (remainder (+ (* total 31) (car xs)) 1000003)))
        (seq next (checksum (cdr xs) next)))))

(define (main n)
  (let* ((orders (index (table n (* 2 n) 1970) '()))
         (offers (index (table n (* 2 n) 2017) '()))
         (rows (rows-in-order (join orders offers '()) '())))
    (list (length rows) (checksum (amounts rows) 0))))

; expect: (535 58195)
; timed: (main 7000)
(main 1000)
