#lang lazy
;; Self-referring lists give smooth numbers, Pascal's triangle and a table for making change.

(define (union xs ys)
  (define x (first xs))
  (define y (first ys))
  (cons (min x y)
        (union (if (<= x y) (rest xs) xs)
               (if (<= y x) (rest ys) ys))))

(define (times k) (lambda (n) (* k n)))

(define smooth
  (cons 1 (union (map (times 2) smooth)
                 (union (map (times 3) smooth) (map (times 5) smooth)))))

(displayln (!! (take 18 smooth)))
(displayln (list-ref smooth 499))

(define triangle
  (cons '(1)
        (map (lambda (row) (map + (cons 0 row) (append row '(0)))) triangle)))

(define (row->string row)
  (foldr (lambda (n text) (string-append (if (odd? n) "#" ".") text)) "" row))

(for-each (lambda (row) (printf "~a ~a\n" (row->string row) (!! row)))
          (take 8 triangle))
(displayln (list-ref (list-ref triangle 40) 20))

;; Entry n of the table counts the ways to pay n with the given coins.
(define zeros (cons 0 zeros))

(define (ways coins)
  (if (null? coins)
      (cons 1 zeros)
      (letrec ([table (map + (ways (cdr coins))
                           (append (take (car coins) zeros) table))])
        table)))

(define change (ways '(1 2 5 10 20 50)))
(displayln (!! (take 12 change)))
(define amount 120)
(printf "~a can be paid in ~a ways\n" amount (list-ref change amount))
