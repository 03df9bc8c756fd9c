; Church numerals: the number n is the function that applies another n times.
;   :flow            which functions reach each call
;   :reduce 5
;   :svg church.svg
;   :run
(define zero (λ (f) (λ (x) x)))
(define (next n) (λ (f) (λ (x) (f ((n f) x)))))
(define (plus m n) (λ (f) (λ (x) ((m f) ((n f) x)))))
(define (times m n) (λ (f) (m (n f))))
(define (power m n) (n m))
(define (number n) ((n add1) 0))

; expect: (5 6 8)
(let* ((two (next (next zero)))
       (three (next two)))
  (map number (list (plus two three) (times two three) (power two three))))
