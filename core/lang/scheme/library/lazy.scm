; Lazy Racket.

(define (drop a b) (drop-either a b))
(define (!! x) (%deep x))
(define (!!list xs) (seq (for-each identity xs) xs))
(define (!list xs) (seq (list? xs) xs))
