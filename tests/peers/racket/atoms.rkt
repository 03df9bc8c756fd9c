#lang racket/base
;; In lazyheap, `eq?` and `=` compare any two atoms by value, and are false of everything else.

(provide (rename-out [same-atom? eq?] [same-atom? =]))

(define (same-atom? a . others)
  (and (not (pair? a)) (not (procedure? a)) (andmap (lambda (b) (equal? a b)) others)))
