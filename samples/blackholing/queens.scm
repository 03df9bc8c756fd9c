; Counts the ways to put n queens on an n by n board, by extending each board of one row fewer.
; Without blackholing, a closure that is looking for the next board keeps those it has passed over.

; A board is the columns of its queens, nearest row first.
(define (safe? column distance board)
  (or (null? board)
      (and (not (= column (car board)))
           (not (= distance (abs (- column (car board)))))
           (safe? column (+ distance 1) (cdr board)))))

(define (extend boards column n)
  (cond ((null? boards) '())
        ((> column n) (extend (cdr boards) 1 n))
        ((safe? column 1 (car boards))
         (cons (cons column (car boards)) (extend boards (+ column 1) n)))
        (else (extend boards (+ column 1) n))))

(define (queens rows n) (if (zero? rows) (list '()) (extend (queens (- rows 1) n) 1 n)))

(define (count xs total)
  (if (null? xs) total (seq total (count (cdr xs) (+ total 1)))))

; Adding 0 makes the call a closure. Without blackholing, that closure holds on to its operand for
; as long as it is being evaluated.
(define (main n) (+ 0 (count (queens n n) 0)))

; expect: 92
(main 8)
