(define (forever) (forever))
(define ones (cons 1 ones))
(define nats (cons 0 (increment nats)))
(define (increment xs) (cons (+ (car xs) 1) (increment (cdr xs))))
(define (uses-nats n) (list-ref nats n))
(define broken (car 5))

(car (cons 1 (forever))) ; expect: 1
(length (list (car 5) (forever) broken (error "no"))) ; expect: 4
(let ((x (if (forever) 1 2)) (y (let ((z (car 5))) (seq z z)))) 3) ; expect: 3
(take 3 ones) ; expect: (1 1 1)
(list (uses-nats 3) (uses-nats 5)) ; expect: (3 5)
(seq (cons (forever) (forever)) 'whnf) ; expect: whnf
