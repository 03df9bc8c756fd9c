#lang lazy
; Only #f is false.
(list (if 0 'yes 'no) (if #f 'yes 'no) (not 0) (or 0 5) (and 1 0 2)) ; expect: (yes no #f 0 2)
(filter (λ (x) x) '(0 1 #f 2)) ; expect: (0 1 2)
(list (take 0 '(1)) (memq 0 '(1 0)) (findf zero? '(1 0))) ; expect: (() (0) 0)
