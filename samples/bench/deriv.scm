; Symbolic differentiation, with simplification. For each a from 1 to n it differentiates
; exp(a sin x) (x + a)^3 + cos(x^2 + a x) six times and evaluates every derivative at x = 0.
; The result is a checksum of those values.

(define (operator e) (car e))
(define (first-operand e) (cadr e))
(define (second-operand e) (caddr e))
(define (is? e n) (and (number? e) (= e n)))

(define (make-sum a b)
  (cond ((is? a 0) b)
        ((is? b 0) a)
        ((and (number? a) (number? b)) (+ a b))
        (else (list '+ a b))))

(define (make-product a b)
  (cond ((or (is? a 0) (is? b 0)) 0)
        ((is? a 1) b)
        ((is? b 1) a)
        ((and (number? a) (number? b)) (* a b))
        (else (list '* a b))))

(define (make-power base exponent)
  (cond ((= exponent 0) 1)
        ((= exponent 1) base)
        (else (list '^ base exponent))))

(define (deriv e x)
  (cond ((number? e) 0)
        ((symbol? e) (if (eq? e x) 1 0))
        ((eq? (operator e) '+) (make-sum (deriv (first-operand e) x) (deriv (second-operand e) x)))
        ((eq? (operator e) '*)
         (make-sum (make-product (deriv (first-operand e) x) (second-operand e))
                   (make-product (first-operand e) (deriv (second-operand e) x))))
        (else (make-product (outer-deriv e) (deriv (first-operand e) x)))))

; The first factor of the chain rule.
(define (outer-deriv e)
  (let ((inner (first-operand e)))
    (cond ((eq? (operator e) '^)
           (make-product (second-operand e) (make-power inner (- (second-operand e) 1))))
          ((eq? (operator e) 'exp) e)
          ((eq? (operator e) 'sin) (list 'cos inner))
          ((eq? (operator e) 'cos) (make-product -1 (list 'sin inner)))
          (else (error "no rule for this operator")))))

(define (power base exponent)
  (if (zero? exponent) 1 (* base (power base (- exponent 1)))))

(define (at-zero e)
  (cond ((number? e) e)
        ((symbol? e) 0)
        ((eq? (operator e) '+) (+ (at-zero (first-operand e)) (at-zero (second-operand e))))
        ((eq? (operator e) '*) (* (at-zero (first-operand e)) (at-zero (second-operand e))))
        ((eq? (operator e) '^) (power (at-zero (first-operand e)) (second-operand e)))
        ((not (zero? (at-zero (first-operand e)))) (error "the value is not an integer"))
        ((eq? (operator e) 'sin) 0)
        (else 1)))

(define (derivatives-at-zero e count)
  (if (zero? count)
      '()
      (let ((next (deriv e 'x)))
        (cons (at-zero next) (derivatives-at-zero next (- count 1))))))

(define (formula a)
  (make-sum (make-product (list 'exp (make-product a '(sin x))) (make-power (make-sum 'x a) 3))
            (list 'cos (make-sum '(^ x 2) (make-product a 'x)))))

(define (all-values a n)
  (if (> a n) '() (append (derivatives-at-zero (formula a) 6) (all-values (+ a 1) n))))

(define (checksum xs total)
  (if (null? xs)
      total
      (let ((next (modulo (+ (* total 31) (car xs)) 1000003)))
        (seq next (checksum (cdr xs) next)))))

(define (main n) (checksum (all-values 1 n) 0))

; expect: 209380
; timed: (main 55)
(main 3)
