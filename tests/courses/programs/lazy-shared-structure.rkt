#lang lazy
;; The eq? test tells a list tied into a loop from one that is rebuilt for ever.

(define (tied x)
  (letrec ([xs (cons x xs)]) xs))

(define (untied x)
  (cons x (untied x)))

(define (ask question answer)
  (printf "~a ~a\n" question (if answer "yes" "no")))

(define a (tied 'a))
(define b (untied 'b))
(ask "Is the tied list its own tail?" (eq? a (cdr a)))
(ask "Is the untied list its own tail?" (eq? b (cdr b)))
(ask "Is a tail the same each time?" (eq? (cdr b) (cdr b)))
(ask "Do two calls share?" (eq? (tied 1) (tied 1)))

(define week (append '(mon tue wed thu fri sat sun) week))

(define (period xs)
  (let walk ([ys (cdr xs)] [n 1])
    (cond [(eq? xs ys) n]
          [(= n 40) 'none]
          [else (walk (cdr ys) (add1 n))])))

(displayln (period week))
(displayln (period (map symbol->string week)))
(displayln (list-ref week 100))

(define ending (list 8 9))
(define left (cons 1 ending))
(define right (append (list 2 3) ending))
(ask "Does append share its last argument?" (eq? (cdr left) (cddr right)))
(ask "Does map share?" (eq? ending (map (lambda (x) x) ending)))

(define (double-up depth)
  (if (zero? depth)
      'leaf
      (let ([child (begin (printf "level ~a " depth) (double-up (- depth 1)))])
        (cons child child))))

(define (leaves t)
  (if (pair? t) (+ (leaves (car t)) (leaves (cdr t))) 1))

(define tower (double-up 5))
(displayln (leaves tower))
(ask "Are both halves one object?" (eq? (car tower) (cdr tower)))
