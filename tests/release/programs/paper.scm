(define (count l) (let t <- (null? l) in
  (if t (let z <- 0 in (return z))
        (let r <- (cdr l) in (let n <- (count r) in (let m <- (+ n 1) in (return m)))))))
(define (main) (letrec (a <- (cons 1 b)) (b <- (cons 2 nil)) in (count a)))
