;; Messages printed by operands reveal the order in which MIT Scheme evaluates them.

(define (note tag value)
  (write-string tag)
  (write-string " ")
  value)

(define (finish value)
  (write-string "=> ")
  (write value)
  (newline))

(finish (- (note "left" 9) (note "right" 4)))
(finish (list (note "a" 1) (note "b" 2) (note "c" 3)))
(finish (let ((p (note "p" 1)) (q (note "q" 2))) (cons p q)))
(finish (let* ((p (note "p" 1)) (q (note "q" 2))) (cons p q)))
(finish ((note "operator" max) (note "x" 3) (note "y" 8)))
(finish (and (note "first" 1) (note "second" #f) (note "third" 3)))

(define (noisy name n)
  (cons-stream (note (string-append name (number->string n)) n)
               (noisy name (+ n 1))))

(define (zip-with f s t)
  (cons-stream (f (stream-car s) (stream-car t))
               (zip-with f (stream-cdr s) (stream-cdr t))))

(define products (zip-with * (noisy "s" 1) (noisy "t" 5)))
(finish (stream-ref products 2))

;; The recursive operand of cons runs before the one that reads the head.
(define (gather s n)
  (if (= n 0)
      '()
      (cons (note "keep" (stream-car s))
            (gather (stream-cdr s) (- n 1)))))

(finish (gather (noisy "u" 1) 3))
