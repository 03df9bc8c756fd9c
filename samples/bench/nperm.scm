; All permutations of 1..n in Zaks's order, where each is the one before it with a prefix reversed,
; so that neighbours share their tails. The result is their number, the sum of all their elements,
; and the last of them.

; The lengths of the prefixes to reverse: those for n - 1, n times over, with n in between.
(define (flips n)
  (if (< n 2) '() (repeat-between (flips (- n 1)) n n)))

(define (repeat-between xs separator times)
  (if (= times 1)
      xs
      (append xs (cons separator (repeat-between xs separator (- times 1))))))

(define (reverse-onto count xs tail)
  (if (zero? count) tail (reverse-onto (- count 1) (cdr xs) (cons (car xs) tail))))

(define (flip count xs) (reverse-onto count xs (list-tail xs count)))

(define (apply-flips counts xs)
  (cons xs (if (null? counts) '() (apply-flips (cdr counts) (flip (car counts) xs)))))

(define (permutations xs) (apply-flips (flips (length xs)) xs))

(define (sum-lists lists total)
  (if (null? lists)
      total
      (let ((next (+ total (sum (car lists)))))
        (seq next (sum-lists (cdr lists) next)))))

(define (main n)
  (let ((all (permutations (range 1 (+ n 1)))))
    (list (length all) (sum-lists all 0) (last all))))

; expect: (5040 141120 (7 6 5 4 3 2 1))
; timed: (main 9)
(main 7)
