#lang lazy
;; Two lazy definitions of the primes agree and are used to factor numbers.

(define (from n [step 1]) (cons n (from (+ n step) step)))

;; Both lists are increasing.
(define (minus xs ys)
  (cond [(< (car xs) (car ys)) (cons (car xs) (minus (cdr xs) ys))]
        [(> (car xs) (car ys)) (minus xs (cdr ys))]
        [else (minus (cdr xs) (cdr ys))]))

(define (sieve xs)
  (let ([p (car xs)])
    (cons p (sieve (minus (cdr xs) (from (* p p) p))))))

(define sieved (sieve (from 2)))

(define (least-factor n)
  (let try ([ps primes])
    (cond [(> (* (first ps) (first ps)) n) n]
          [(zero? (remainder n (first ps))) (first ps)]
          [else (try (rest ps))])))

(define primes
  (cons 2 (filter (lambda (n) (= n (least-factor n))) (from 3 2))))

(define (factors n)
  (if (= n 1)
      null
      (let ([p (least-factor n)])
        (cons p (factors (quotient n p))))))

(printf "first primes: ~a\n" (!! (take 15 sieved)))
(printf "same first fifty: ~a\n" (equal? (!! (take 50 sieved)) (!! (take 50 primes))))
(printf "prime 200: ~a\n" (list-ref primes 199))
(printf "gaps: ~a\n" (!! (take 15 (map - (cdr primes) primes))))

(for-each (lambda (n) (printf "~a = product of ~a\n" n (!! (factors n))))
          '(360 1001 9973 123456))
