; Reverses the numbers 1 to n with an accumulator, and takes the first. The result needs linear
; space in any case; without blackholing, the list that is being reversed is kept as well.

(define (upto from to) (if (> from to) '() (cons from (upto (+ from 1) to))))

; The element is selected at once, as a pattern would: a delayed (car xs) would keep the list
; whether or not closures are blackholed.
(define (reverse-onto xs done)
  (if (null? xs)
      done
      (let ((x (car xs)))
        (seq x (reverse-onto (cdr xs) (cons x done))))))

(define (reverse xs) (reverse-onto xs '()))

; As the operand of car, the call of reverse is a closure, and the list is that closure's operand.
(define (main n) (car (reverse (upto 1 n))))

; expect: 2000
(main 2000)
