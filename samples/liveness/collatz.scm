; A search carries the path by which it came, for callers that want it. This one wants only the length.
;   :minheap trim+ lgc+
(define (next n) (if (even? n) (quotient n 2) (+ (* 3 n) 1)))

; Gives (steps . path), after following each of the starts down to 1 in turn.
(define (descend n starts steps path)
  (cond ((> n 1) (seq steps (descend (next n) starts (+ steps 1) (cons n path))))
        ((null? starts) (cons steps (reverse path)))
        (else (descend (car starts) (cdr starts) steps path))))

(define (main n) (car (descend 1 (range 1 n) 0 nil)))

; expect: 423
(main 30)
