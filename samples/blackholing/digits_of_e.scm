; The first n decimal digits of e. In the base whose places are worth 1/2!, 1/3!, 1/4! and so on,
; e is 2.111... Multiplying the fraction by ten and carrying brings out the next decimal digit.
; Every digit and every carry is a closure, which without blackholing keeps the list it started on.

(define (ones) (cons 1 (ones)))

(define (times-ten places) (cons (* 10 (car places)) (times-ten (cdr places))))

; Gives the carry out of the first place, followed by the places, each less than its base.
; The carry into a place is at most 9. If that cannot change the carry out, the later places need
; not be looked at yet, which is why this works on an endless list.
(define (carry base places)
  (let* ((place (car places))
         (later (carry (+ base 1) (cdr places)))
         (total (+ place (car later)))
         (least (quotient place base)))
    (cons (if (= least (quotient (+ place 9) base)) least (quotient total base))
          (cons (remainder total base) (cdr later)))))

(define (decimal places)
  (let ((scaled (carry 2 (times-ten places))))
    (cons (car scaled) (decimal (cdr scaled)))))

(define (main n) (take n (cons 2 (decimal (ones)))))

(main 100)
