; Three strategies: this ends by need and by name, but not by value.
;   :run
;   :flow            proved to terminate
;   :set strategy value
;   :step 12         forever is called although nothing needs it
;   :flow            proved not to
(define (forever) (forever))
(define (first-of a b) a)

; expect: 3
(first-of (+ 1 2) (forever))
