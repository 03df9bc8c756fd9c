; Hamming numbers, 2^i 3^j 5^k in order: one list, with three readers at different places on it.
;   :reduce 60
;   :svg hamming.svg
;   :compare         what all three readers have passed is dead
;   :run
(define (merge xs ys)
  (cond ((< (car xs) (car ys)) (cons (car xs) (merge (cdr xs) ys)))
        ((> (car xs) (car ys)) (cons (car ys) (merge xs (cdr ys))))
        (else (cons (car xs) (merge (cdr xs) (cdr ys))))))

(define (times k xs) (map (λ (x) (* k x)) xs))

(define hamming
  (cons 1 (merge (times 2 hamming) (merge (times 3 hamming) (times 5 hamming)))))

; expect: (1 2 3 4 5 6 8 9 10 12 15 16 18 20 24 25 27 30 32 36)
(take 20 hamming)
