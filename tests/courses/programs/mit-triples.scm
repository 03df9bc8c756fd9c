;; A home-made cons-stream macro builds triples and picks out the Pythagorean ones.

(define-syntax cons-stream
  (syntax-rules ()
    ((_ head tail) (cons head (delay tail)))))

(define nil '())
(define (stream-car s) (car s))
(define (stream-cdr s) (force (cdr s)))
(define stream-null? null?)

(define (smap f s)
  (if (stream-null? s)
      nil
      (cons-stream (f (stream-car s)) (smap f (stream-cdr s)))))

(define (keep ok? s)
  (cond ((stream-null? s) nil)
        ((ok? (stream-car s)) (cons-stream (stream-car s) (keep ok? (stream-cdr s))))
        (else (keep ok? (stream-cdr s)))))

(define (flat-map f s)
  (define (drain inner)
    (if (stream-null? inner)
        (flat-map f (stream-cdr s))
        (cons-stream (stream-car inner) (drain (stream-cdr inner)))))
  (if (stream-null? s) nil (drain (f (stream-car s)))))

(define (upto a b)
  (if (and b (> a b)) nil (cons-stream a (upto (+ a 1) b))))

(define triples
  (flat-map (lambda (c)
              (flat-map (lambda (b) (smap (lambda (a) (list a b c)) (upto 1 b)))
                        (upto 1 c)))
            (upto 1 false)))

(define (right-angled? t)
  (= (square (third t)) (+ (square (first t)) (square (second t)))))

(define (print-triples s n)
  (display (stream-car s))
  (unless (= 1 (apply gcd (stream-car s)))
    (display " is a multiple"))
  (newline)
  (if (> n 1)
      (print-triples (stream-cdr s) (- n 1))
      (display "and so on\n")))

(display "Right triangles by longest side")
(newline)
(print-triples (keep right-angled? triples) 7)
