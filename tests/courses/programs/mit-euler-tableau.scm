;; The Euler transform and a tableau of transforms speed up slow series for pi and log 2.

(define (alternating numerator first gap)
  (let go ((sign 1) (d first) (total 0.))
    (let ((total (+ total (/ (* sign numerator) d))))
      (cons-stream total (go (- sign) (+ d gap) total)))))

(define slow-pi (alternating 4 1 2))
(define slow-log2 (alternating 1 1 1))

(define (euler s)
  (stream-map (lambda (a b c)
                (let ((early (- b a)) (late (- c b)))
                  (- c (/ (square late) (- late early)))))
              s
              (stream-tail s 1)
              (stream-tail s 2)))

(define (tableau s)
  (define rows (cons-stream s (stream-map euler rows)))
  rows)

(define (left-edge s) (stream-map stream-car (tableau s)))

(define (cell x)
  (string-pad-right (number->string x) 21))

(define (compare title s target)
  (write-string title)
  (newline)
  (let ((faster (euler s)) (fastest (left-edge s)))
    (do ((row 0 (+ row 1)))
        ((= row 6))
      (write-string (cell (stream-ref s row)))
      (write-string (cell (stream-ref faster row)))
      (write (stream-ref fastest row))
      (newline))
    (write-string "within a millionth: ")
    (write (< (abs (- (stream-ref fastest 5) target)) 1e-6))
    (newline)))

(compare "pi" slow-pi (* 4 (atan 1)))
(compare "log 2" slow-log2 (log 2))
