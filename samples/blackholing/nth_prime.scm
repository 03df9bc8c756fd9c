; The nth prime, from an endless list that is sifted by each prime in turn.
; Without blackholing, the primes that have been passed over are kept.

(define (from n) (cons n (from (+ n 1))))

(define (sift prime xs)
  (if (zero? (remainder (car xs) prime))
      (sift prime (cdr xs))
      (cons (car xs) (sift prime (cdr xs)))))

(define (sieve xs) (cons (car xs) (sieve (sift (car xs) (cdr xs)))))

(define (nth n xs) (if (= n 1) (car xs) (nth (- n 1) (cdr xs))))

; Adding 0 makes the call a closure. Without blackholing, that closure holds on to its operand for
; as long as it is being evaluated.
(define (main n) (+ 0 (nth n (sieve (from 2)))))

; expect: 541
(main 100)
