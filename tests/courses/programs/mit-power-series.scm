;; Power series with exact fractions are integrated, multiplied and divided as streams.

(define (scale k s) (stream-map (lambda (c) (* c k)) s))
(define (plus a b) (stream-map + a b))

(define (antiderivative s)
  (let term ((s s) (power 1))
    (cons-stream (/ (stream-car s) power)
                 (term (stream-cdr s) (+ power 1)))))

(define exp-terms (cons-stream 1 (antiderivative exp-terms)))
(define sin-terms (cons-stream 0 (antiderivative cos-terms)))
(define cos-terms (cons-stream 1 (antiderivative (scale -1 sin-terms))))

(define (product a b)
  (let ((a0 (stream-car a)))
    (cons-stream (* a0 (stream-car b))
                 (plus (product (stream-cdr a) b)
                       (scale a0 (stream-cdr b))))))

(define (reciprocal s)
  (define lead (/ (stream-car s)))
  (define answer
    (cons-stream lead (scale (- lead) (product (stream-cdr s) answer))))
  answer)

(define (ratio a b)
  (if (zero? (stream-car b))
      (error "The divisor needs a constant term:" (stream-car b))
      (product a (reciprocal b))))

(define (evaluate s x terms)
  (if (= terms 0)
      0
      (+ (stream-car s) (* x (evaluate (stream-cdr s) x (- terms 1))))))

(define (print-series name s)
  (display name)
  (for-each (lambda (i) (display " ") (display (stream-ref s i)))
            (iota 10))
  (newline))

(print-series 'exp exp-terms)
(print-series 'sin sin-terms)
(print-series 'cos cos-terms)
(print-series 'one (plus (product sin-terms sin-terms) (product cos-terms cos-terms)))
(print-series 'tan (ratio sin-terms cos-terms))
(print-series 'bernoulli/factorial (reciprocal (stream-cdr exp-terms)))
(display (evaluate exp-terms 1 15))
(newline)
(display (exact->inexact (evaluate sin-terms 1/2 12)))
(newline)
