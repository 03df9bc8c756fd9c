; Every way to put n queens on an n by n board with no two in line, by depth-first search.
; The result is the number of solutions and the first of them.

; A board is the columns of the queens placed so far, nearest row first.
(define (safe? column distance board)
  (or (null? board)
      (and (not (= column (car board)))
           (not (= distance (abs (- column (car board)))))
           (safe? column (+ distance 1) (cdr board)))))

(define (complete board rows-left n)
  (if (zero? rows-left) (list board) (try-columns 1 board rows-left n)))

(define (try-columns column board rows-left n)
  (cond ((> column n) '())
        ((safe? column 1 board)
         (append (complete (cons column board) (- rows-left 1) n)
                 (try-columns (+ column 1) board rows-left n)))
        (else (try-columns (+ column 1) board rows-left n))))

(define (main n)
  (let ((solutions (complete '() n n)))
    (list (length solutions) (and (pair? solutions) (reverse (car solutions))))))

; expect: (92 (1 5 8 6 3 7 2 4))
; timed: (main 11)
(main 8)
