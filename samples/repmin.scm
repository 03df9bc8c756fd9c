; repmin: one pass puts the least leaf of a tree in place of every leaf, using its own result.
;   :reduce          result and least refer to each other
;   :svg repmin.svg
;   :run
;   :set strategy value
;   :run             <<loop>>: by value, least is needed before there is one
; A tree is a number or a pair of trees. walk gives (least leaf . new tree).
(define (repmin tree)
  (define (walk t)
    (if (pair? t)
        (let ((left (walk (car t)))
              (right (walk (cdr t))))
          (cons (min (car left) (car right)) (cons (cdr left) (cdr right))))
        (cons t least)))
  (define result (walk tree))
  (define least (car result))
  (cdr result))

; expect: ((2 . 2) 2 2 . 2)
(repmin '((5 . 3) 8 2 . 7))
