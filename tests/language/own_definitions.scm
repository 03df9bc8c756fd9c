; A program's own definition of any name wins, and the prelude goes on using its own.
(define (length x) 'length)
(define (not x) 'not)
(define (and a b) 'and)
(define (or a b) 'or)
(define (list a) 'list)
(define (equal? a b) 'equal)
(define (quotient a b) 'quotient)
(define (error x) 'error)
(define (cdr x) 'cdr)
(define (eq? a b) 'eq)

(cons (length 1) (cons (not 1) (cons (and 1 2) (cons (or 1 2) (list 1))))) ; expect: (length not and or . list)
(cons (equal? 1 2) (cons (quotient 1 2) (cons (error 1) (cdr 1)))) ; expect: (equal quotient error . cdr)
(member 2 '(1 2)) ; expect: (2)
(sort '(3 1 2) <) ; expect: (1 2 3)
(cons (cadr '(1 2)) (case 2 ((1) 'one) ((3 2) 'two))) ; expect: (2 . two)
(cond (#f) (5)) ; expect: 5
(let ((if (λ (a b c) c)) (quote -)) (cons (if 1 2 3) (cons (quote 1) 'a))) ; expect: (3 -1 . a)
