; An interpreter for the pure lambda calculus, which reduces terms to normal form by substitution,
; in normal order. It adds up 1..n in Church numerals, with the Y combinator for the recursion.
; The result is that sum, read back as an integer.

; In the source, (fn x body) is an abstraction and any other list is a curried application.
(define definitions
  '((true . (fn a (fn b a)))
    (false . (fn a (fn b b)))
    (zero . (fn f (fn x x)))
    (zero? . (fn n (n (fn x false) true)))
    (plus . (fn m (fn n (fn f (fn x (m f (n f x)))))))
    (pred . (fn n (fn f (fn x (n (fn g (fn h (h (g f)))) (fn u x) (fn u u))))))
    (fix . (fn f ((fn x (f (x x))) (fn x (f (x x))))))
    (triangle . (fix (fn self (fn n (zero? n zero (plus n (self (pred n))))))))))

; A term is a de Bruijn index, (fn . body) or (operator . operand).
(define (variable? term) (number? term))
(define (make-abstraction body) (cons 'fn body))
(define (abstraction? term) (and (pair? term) (symbol? (car term))))
(define (body term) (cdr term))
(define (make-application operator operand) (cons operator operand))
(define (operator term) (car term))
(define (operand term) (cdr term))

(define (resolve name scope index)
  (cond ((null? scope) (parse (cdr (assoc name definitions)) '()))
        ((eq? name (car scope)) index)
        (else (resolve name (cdr scope) (+ index 1)))))

(define (parse source scope)
  (cond ((symbol? source) (resolve source scope 0))
        ((and (symbol? (car source)) (eq? (car source) 'fn))
         (make-abstraction (parse (caddr source) (cons (cadr source) scope))))
        (else (parse-operands (parse (car source) scope) (cdr source) scope))))

(define (parse-operands term sources scope)
  (if (null? sources)
      term
      (parse-operands (make-application term (parse (car sources) scope)) (cdr sources) scope)))

; Adds the amount to every variable that is free, which is to say not below the depth.
(define (shift term amount depth)
  (cond ((variable? term) (if (< term depth) term (+ term amount)))
        ((abstraction? term) (make-abstraction (shift (body term) amount (+ depth 1))))
        (else (make-application (shift (operator term) amount depth)
                                (shift (operand term) amount depth)))))

; Puts the value for the variable bound depth abstractions out, whose own abstraction goes away.
(define (substitute term value depth)
  (cond ((variable? term)
         (cond ((< term depth) term)
               ((> term depth) (- term 1))
               ((zero? depth) value)
               (else (shift value depth 0))))
        ((abstraction? term) (make-abstraction (substitute (body term) value (+ depth 1))))
        (else (make-application (substitute (operator term) value depth)
                                (substitute (operand term) value depth)))))

(define (weak-head term)
  (if (or (variable? term) (abstraction? term))
      term
      (let ((head (weak-head (operator term))))
        (if (abstraction? head)
            (weak-head (substitute (body head) (operand term) 0))
            (make-application head (operand term))))))

(define (normalise term)
  (let ((head (weak-head term)))
    (cond ((variable? head) head)
          ((abstraction? head) (make-abstraction (normalise (body head))))
          (else (make-application (normalise (operator head)) (normalise (operand head)))))))

(define (applications n)
  (if (zero? n) 0 (make-application 1 (applications (- n 1)))))

(define (count-applications term)
  (if (variable? term) 0 (+ 1 (count-applications (operand term)))))

(define (integer->church n) (make-abstraction (make-abstraction (applications n))))
(define (church->integer term) (count-applications (body (body term))))

(define (main n)
  (church->integer (normalise (make-application (parse 'triangle '()) (integer->church n)))))

; expect: 28
; timed: (main 15)
(main 7)
