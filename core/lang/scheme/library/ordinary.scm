; What differs in every dialect but the paper's.

; Since eq? sees identity, a cyclic list is equal to itself at once.
(define (equal? a b)
  (cond ((eq? a b) #t)
        ((pair? a) (and (pair? b) (equal? (car a) (car b)) (equal? (cdr a) (cdr b))))
        (else (and (%alike? a b) (equal? (%contents any a) (%contents any b))))))
(define (%inexact-if other x) (if (exact? other) x (inexact x)))
(define (min a b) (if (< b a) (%inexact-if a b) (%inexact-if b a)))
(define (max a b) (if (> b a) (%inexact-if a b) (%inexact-if b a)))
; Racket prints a value as an expression that gives it.
(define (~v x)
  (if (or (symbol? x) (null? x) (pair? x) (vector? x)) (string-append "'" (~s x)) (~s x)))
