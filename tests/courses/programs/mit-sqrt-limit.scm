;; A stream of improving guesses is followed until it settles on a square root.

(define (iterate f x)
  (cons-stream x (iterate f (f x))))

(define (root-guesses n start)
  (iterate (lambda (g) (/ (+ g (/ n g)) 2)) start))

(define (settle s epsilon #!optional steps)
  (let ((steps (if (default-object? steps) 1 steps))
        (now (stream-first s))
        (next (stream-first (stream-rest s))))
    (if (< (abs (- next now)) epsilon)
        (list next steps)
        (settle (stream-rest s) epsilon (+ steps 1)))))

(define (say . things)
  (for-each display things)
  (newline))

(define (first-few s n)
  (when (> n 0)
    (say "  " (stream-first s))
    (first-few (stream-rest s) (-1+ n))))

(begin (say "Guesses for the root of 7:")
       (first-few (root-guesses 7 1.) 6)
       (say "The same with fractions:")
       (first-few (root-guesses 7 1) 6)
       (newline))

(for-each
 (lambda (n)
   (let ((found (settle (root-guesses n 1.) 1e-9)))
     (say n " -> " (car found) " after " (cadr found) " steps; sqrt gives " (sqrt n))))
 '(3 144 .09 9/4 1e10))

(say "golden ratio " (car (settle (iterate (lambda (x) (+ 1 (/ x))) 1.) .00001)))
