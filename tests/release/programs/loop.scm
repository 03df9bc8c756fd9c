; <<loop>>: a closure becomes a black hole while it is evaluated, so a value that needs itself shows.
;   :step 3          x and y are both black holes
;   :step            y needs x
;   :state

; expect error: <<loop>>
(letrec ((x (+ y 1))
         (y (* x 2)))
  x)
