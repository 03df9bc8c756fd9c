; A longest common subsequence of two sequences of n letters, by Hirschberg's algorithm, which
; keeps one row of the table at a time. The result is its length and its checksum.

; Entry j of a row is the length of the answer for the xs so far and the first j of the ys.
(define (next-row x ys above left)
  (cons left
        (if (null? ys)
            '()
            (let ((entry (if (= x (car ys)) (+ (car above) 1) (max left (cadr above)))))
              (seq entry (next-row x (cdr ys) (cdr above) entry))))))

; Each row is finished before the next begins, or the whole table would pile up as closures.
(define (fill-rows xs ys row)
  (if (null? xs)
      row
      (let ((next (next-row (car xs) ys row 0)))
        (seq (last next) (fill-rows (cdr xs) ys next)))))

(define (zeros ys) (cons 0 (if (null? ys) '() (zeros (cdr ys)))))

(define (last-row xs ys) (fill-rows xs ys (zeros ys)))

; Where to cut the ys so that the answers for the two halves add up to the most.
(define (best-cut forward backward index best best-index)
  (if (null? forward)
      best-index
      (let ((total (+ (car forward) (car backward))))
        (if (> total best)
            (best-cut (cdr forward) (cdr backward) (+ index 1) total index)
            (best-cut (cdr forward) (cdr backward) (+ index 1) best best-index)))))

(define (lcss xs ys)
  (cond ((or (null? xs) (null? ys)) '())
        ((null? (cdr xs)) (if (member (car xs) ys) xs '()))
        (else
         (let* ((half (quotient (length xs) 2))
                (front (take half xs))
                (back (drop half xs))
                (forward (last-row front ys))
                (backward (reverse (last-row (reverse back) (reverse ys))))
                (cut (best-cut forward backward 0 -1 0)))
           (append (lcss front (take cut ys)) (lcss back (drop cut ys)))))))

(define (letters n seed)
  (if (zero? n)
      '()
      (let ((next (remainder (* seed 48271) 2147483647)))
        (cons (remainder next 4) (letters (- n 1) next)))))

(define (checksum xs total)
  (if (null? xs)
      total
      (let ((next (remainder (+ (* total 31) (car xs)) 1000003)))
        (seq next (checksum (cdr xs) next)))))

(define (main n)
  (let ((common (lcss (letters n 1975) (letters n 2017))))
    (list (length common) (checksum common 0))))

; expect: (95 186648)
; timed: (main 1000)
(main 150)
