; A knight's tour of an n by n board, from a corner, by backtracking search. Moves are tried in
; Warnsdorff's order, fewest onward moves first, and then farthest from the centre first.
; The result is the tour's length, its last square and its checksum.

(define jumps '((1 . 2) (2 . 1) (2 . -1) (1 . -2) (-1 . -2) (-2 . -1) (-2 . 1) (-1 . 2)))

; A square is (row . column). A board is a list of rows, with #t where the knight has not been.
(define (replicate n x) (if (zero? n) '() (cons x (replicate (- n 1) x))))

(define (replace index x xs)
  (if (zero? index) (cons x (cdr xs)) (cons (car xs) (replace (- index 1) x (cdr xs)))))

(define (visit square board)
  (replace (car square) (replace (cdr square) #f (list-ref board (car square))) board))

(define (free? row column board n)
  (and (>= row 0) (< row n) (>= column 0) (< column n) (list-ref (list-ref board row) column)))

(define (moves square offsets board n)
  (if (null? offsets)
      '()
      (let ((row (+ (car square) (caar offsets)))
            (column (+ (cdr square) (cdar offsets)))
            (others (moves square (cdr offsets) board n)))
        (if (free? row column board n) (cons (cons row column) others) others))))

(define (off-centre coordinate n)
  (let ((distance (- (* 2 coordinate) (- n 1))))
    (* distance distance)))

; Lower is better. One onward move outweighs any distance from the centre.
(define (rank square board n)
  (- (* (length (moves square jumps board n)) (* 2 (* n n)))
     (+ (off-centre (car square) n) (off-centre (cdr square) n))))

(define (insert ranked others)
  (if (or (null? others) (<= (car ranked) (caar others)))
      (cons ranked others)
      (cons (car others) (insert ranked (cdr others)))))

(define (best-first squares board n)
  (if (null? squares)
      '()
      (insert (cons (rank (car squares) board n) (car squares))
              (best-first (cdr squares) board n))))

; The rest of a tour that has just come to the square, or #f if there is none.
(define (tour square remaining board n)
  (if (zero? remaining)
      (list square)
      (let* ((next (visit square board))
             (onward (try-moves (best-first (moves square jumps next n) next n) remaining next n)))
        (and onward (cons square onward)))))

(define (try-moves ranked remaining board n)
  (and (pair? ranked)
       (or (tour (cdar ranked) (- remaining 1) board n)
           (try-moves (cdr ranked) remaining board n))))

(define (numbers squares n)
  (if (null? squares)
      '()
      (cons (+ (* n (caar squares)) (cdar squares)) (numbers (cdr squares) n))))

(define (checksum xs total)
  (if (null? xs)
      total
      (let ((next (remainder (+ (* total 31) (car xs)) 1000003)))
        (seq next (checksum (cdr xs) next)))))

(define (main n)
  (let ((squares (tour (cons 0 0) (- (* n n) 1) (replicate n (replicate n #t)) n)))
    (and squares (list (length squares) (last squares) (checksum (numbers squares n) 0)))))

; expect: (256 (6 . 7) 899669)
; timed: (main 80)
(main 16)
