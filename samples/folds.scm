; foldl against foldr: one piles closures in the heap, and the other frames on the stack.
;   :reduce 20
;   :svg foldl.svg
;   :start (foldr + 0 (range 1 101))
;   :reduce 20
;   :svg foldr.svg
;   (take 5 (foldr cons nil (from 1)))    only foldr can start on an endless list
(define (foldl f so-far xs)
  (if (null? xs) so-far (foldl f (f (car xs) so-far) (cdr xs))))

(define (foldr f end xs)
  (if (null? xs) end (f (car xs) (foldr f end (cdr xs)))))

; expect: 5050
(foldl + 0 (range 1 101))
