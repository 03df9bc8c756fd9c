; The blackholing leak: a closure that holds its operands while it runs keeps the whole list.
;   :minheap trim    constant space
;   :set blackhole off
;   :minheap trim    two cells for each element
;   :step 60
;   :svg leak.svg trim
(define (upto a b) (if (> a b) nil (cons a (upto (+ a 1) b))))
(define (last l) (if (null? (cdr l)) (car l) (last (cdr l))))

; expect: 1000
(+ 0 (last (upto 1 1000)))
