; Solves n Sudoku puzzles by search, always filling a square that has the fewest candidates left.
; The puzzles are the three below, over and over, with their digits renamed each time round.
; The result is a checksum of the solutions.

(define puzzles
  '((3 6 5 _ _ 7 _ 4 _
     _ _ 4 _ _ 2 _ 9 _
     _ _ _ _ _ _ 8 7 _
     _ 7 _ _ _ _ _ 8 2
     _ 4 6 _ _ _ 7 _ _
     2 _ _ 6 _ _ _ 1 5
     _ _ _ 2 _ _ _ _ _
     _ 3 _ _ 1 _ _ _ _
     _ _ 8 3 _ 4 _ _ _)

    (_ _ _ _ 5 3 9 _ _
     _ _ 5 _ 4 9 _ 1 _
     _ _ _ 1 2 _ 7 _ 4
     6 _ 9 _ _ _ _ _ _
     7 _ _ _ _ _ _ 8 _
     1 _ 8 _ _ _ 6 _ _
     _ _ _ 2 _ _ _ _ 5
     _ _ 2 _ 1 4 _ _ 6
     _ _ _ _ 9 5 _ 7 _)

    (1 _ _ _ 4 9 _ 8 _
     8 _ _ 7 _ _ _ 9 _
     _ _ 5 _ _ _ _ 3 7
     _ _ _ _ _ 8 _ _ 2
     _ _ 6 _ _ _ 8 7 _
     _ _ 4 _ _ 6 _ _ _
     _ _ _ 3 _ _ _ _ _
     _ _ 8 6 _ 7 _ 5 _
     6 1 7 _ _ 4 _ _ _)))

; A square knows its place and the digits that it may still take.
(define (make-square row column digits)
  (cons (list row column (+ (* 3 (quotient row 3)) (quotient column 3))) digits))
(define (place square) (car square))
(define (candidates square) (cdr square))
(define (position square) (+ (* 9 (car (place square))) (cadr (place square))))

(define (read-squares entries index shift)
  (if (null? entries)
      '()
      (cons (make-square (quotient index 9)
                         (remainder index 9)
                         (if (number? (car entries))
                             (list (+ 1 (remainder (+ (car entries) shift) 9)))
                             (range 1 10)))
            (read-squares (cdr entries) (+ index 1) shift))))

(define (peers? a b)
  (or (= (car a) (car b)) (= (cadr a) (cadr b)) (= (caddr a) (caddr b))))

(define (remove-digit digit digits)
  (cond ((null? digits) '())
        ((= digit (car digits)) (cdr digits))
        (else (cons (car digits) (remove-digit digit (cdr digits))))))

; The squares that are still open once the digit is written at the given place.
(define (eliminate digit at squares)
  (if (null? squares)
      '()
      (let ((square (car squares))
            (others (eliminate digit at (cdr squares))))
        (cond ((not (peers? at (place square))) (cons square others))
              ((equal? at (place square)) others)
              (else (cons (cons (place square) (remove-digit digit (candidates square)))
                          others))))))

(define (shorter? xs ys)
  (and (pair? ys) (or (null? xs) (shorter? (cdr xs) (cdr ys)))))

(define (most-constrained best squares)
  (cond ((null? squares) best)
        ((shorter? (candidates (car squares)) (candidates best))
         (most-constrained (car squares) (cdr squares)))
        (else (most-constrained best (cdr squares)))))

; Every solution, each as a list of (position . digit). Only those asked for are searched for.
(define (solutions open filled)
  (if (null? open)
      (list filled)
      (let ((square (most-constrained (car open) (cdr open))))
        (try-digits (candidates square) square open filled))))

(define (try-digits digits square open filled)
  (if (null? digits)
      '()
      (append (solutions (eliminate (car digits) (place square) open)
                         (cons (cons (position square) (car digits)) filled))
              (try-digits (cdr digits) square open filled))))

(define (grid filled index)
  (if (= index 81) '() (cons (cdr (assoc index filled)) (grid filled (+ index 1)))))

(define (solve entries shift)
  (grid (car (solutions (read-squares entries 0 shift) '())) 0))

(define (solve-all from n)
  (if (= from n)
      '()
      (append (solve (list-ref puzzles (remainder from 3)) (quotient from 3))
              (solve-all (+ from 1) n))))

(define (checksum xs total)
  (if (null? xs)
      total
      (let ((next (remainder (+ (* total 31) (car xs)) 1000003)))
        (seq next (checksum (cdr xs) next)))))

(define (main n) (checksum (solve-all 0 n) 0))

; expect: 308063
; timed: (main 45)
(main 2)
