; A closure's copy of a variable has a liveness of its own, which narrows once a branch is taken.
;   :live marks π1           both branches count
;   :break π2
;   :continue
;   :live                    the closure for copy needs only the spine of marks
;   :gc lgc
;   :run
(define (copy xs) (if (null? xs) nil (cons (head xs) (copy (tail xs)))))

(define (report marks wants-total)
  π1: (let kept ← (copy marks) in
      (if ψ1: wants-total
          (let total ← (sum kept) in (return ψ2: total))
          π2: (let size ← (length kept) in (return ψ3: size)))))

; expect: 3
(report (list (* 6 7) (* 5 5) (* 9 4)) #f)
