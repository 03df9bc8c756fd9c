(define (length l)
  (let x <- (null? l) in
    (if x
        (let v <- 0 in (return v))
        (let u ← (cdr l) in (let y <- (length u) in (let z <- (+ 1 y) in (return z)))))))

(let a <- (cons 1 ()) in (let b <- (cons 2 a) in (length b))) ; expect: 2
(let ones <- (cons 1 ones) in (take 3 ones)) ; expect: (1 1 1)
(letrec (a <- (cons 1 b)) (b ← (cons 2 a)) in (take 3 a)) ; expect: (1 2 1)
(let in <- 4 in (return in)) ; expect: 4
