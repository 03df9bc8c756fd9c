#lang racket
;; Macros written with syntax-rules neither capture nor lose the names around them.

(define-syntax either
  (syntax-rules ()
    [(_) #f]
    [(_ e) e]
    [(_ e more ...) (let ([t e]) (if t t (either more ...)))]))

(displayln (let ([t 'mine]) (either #f t)))
(displayln (let ([if list]) (either #f (if 1 2 3))))
(displayln (either (begin (display "once ") 7) (error "not reached")))

(define (helper x) (* x 10))
(define-syntax-rule (boost e) (helper e))
(displayln (let ([helper add1]) (boost (helper 4))))

(define-syntax repeat
  (syntax-rules (times with)
    [(_ n times with i body ...)
     (let loop ([i 0])
       (when (< i n) body ... (loop (+ i 1))))]
    [(_ n times body ...) (repeat n times with i body ...)]))

(define i "outer")
(define loop "loop")
(repeat 2 times (printf "~a-~a " i loop))
(repeat 3 times with i (display i))
(newline)

(define-syntax-rule (lazy-cons a b) (cons a (delay b)))
(define halves
  (let ([delay 1/2] [cons 8])
    (let next ([x cons]) (lazy-cons x (next (* x delay))))))
(displayln (car (force (cdr (force (cdr halves))))))

(define-syntax-rule (define-offset name amount)
  (begin (define hidden amount)
         (define (name x) (+ x hidden))))
(define hidden 'untouched)
(define-offset plus-two 2)
(define-offset plus-nine 9)
(displayln (list (plus-two 1) (plus-nine 1) hidden))

(define-syntax table
  (syntax-rules ()
    [(_ (key value ...) ...) (list (cons 'key (+ value ...)) ...)]))
(displayln (table (a 1 2) (b) (c 3 4 5)))

(define-syntax-rule (explain e) (printf "~s is ~s\n" 'e e))
(explain (let ([else #f]) (cond [else 'first] [#t 'second])))
