#lang racket/base
;; In lazyheap, `eq?` and `=` compare any two atoms by value, and are false of everything else.

(provide (rename-out [same-atom? eq?] [same-atom? =]))

(define (same-atom? a b)
  (and (not (pair? a)) (not (procedure? a)) (equal? a b)))
