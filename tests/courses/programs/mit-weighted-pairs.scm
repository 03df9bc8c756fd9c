;; Pairs of integers are listed in the order given by a weight function.

(define (integers-from n) (cons-stream n (integers-from (+ n 1))))

(define (ordered-pairs weight s)
  (define (lighter? p q)
    (<= (weight (car p) (cdr p)) (weight (car q) (cdr q))))
  (define (blend a b)
    (if (lighter? (stream-car a) (stream-car b))
        (cons-stream (stream-car a) (blend (stream-cdr a) b))
        (cons-stream (stream-car b) (blend a (stream-cdr b)))))
  (let corner ((s s))
    (let ((i (stream-car s)))
      (cons-stream (cons i i)
                   (blend (stream-map (lambda (j) (cons i j)) (stream-cdr s))
                          (corner (stream-cdr s)))))))

(define (coprime-to-30? n) (= (gcd n 30) 1))

(define weights
  (list (cons 'sum +)
        (cons 'product *)
        (cons 'mixed (lambda (i j) (+ (* 4 i) j (* i j))))))

(define (try name source)
  (let* ((weight (cdr (assq name weights)))
         (s (ordered-pairs weight source)))
    (display (string-append "by " (symbol->string name) ":"))
    (let loop ((s s) (left 9))
      (if (positive? left)
          (let ((p (stream-car s)))
            (display " ")
            (display p)
            (display "=")
            (display (weight (car p) (cdr p)))
            (loop (stream-cdr s) (- left 1)))))
    (newline)))

(try 'sum (integers-from 1))
(try 'product (integers-from 1))
(try 'mixed (stream-filter coprime-to-30? (integers-from 1)))
