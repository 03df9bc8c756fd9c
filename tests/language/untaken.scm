; Mistakes in branches that are never taken are only warnings.
(define (f x) (if x 1 (lenght x))) ; expect warning: 2:24: warning: unknown name lenght; did you mean length?
(define (g x) (if x 2 (f x x))) ; expect warning: 3:23: warning: f takes 1 operand, not 2
(define (h x) (if x 3 (cons x))) ; expect warning: 4:23: warning: cons takes 2 operands, not 1
(define (k x) (if x 4 (set! x 0))) ; expect warning: 5:24: warning: set! is unsupported
(define (m x) 0)
(define (m x) 5) ; expect warning: 7:10: warning: m is defined again
(list (f 1) (g 1) (h 1) (k 1) (m 1)) ; expect: (1 2 3 4 5)
