(define (f) (lenght 1))
(define (g a) a)
(if #t 1 (g))
