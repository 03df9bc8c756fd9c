#lang lazy
;; Optional and rest parameters are as lazy as the required ones.

(define (ramp [start 1] [step start])
  (cons start (ramp (+ start step) step)))

(define (show xs [n 6])
  (displayln (!! (take n xs))))

(show (ramp))
(show (ramp 5))
(show (ramp 1 -1/2) 4)

(define (lookup key table [fallback (begin (display "(no entry) ") 'unknown)])
  (cond [(null? table) fallback]
        [(eq? key (caar table)) (cdar table)]
        [else (lookup key (cdr table) fallback)]))

(define legs (list (cons 'hen 2) (cons 'eel (/ 1 0)) (cons 'ant 6)))
(displayln (lookup 'ant legs))
(displayln (lookup 'cow legs))
(displayln (lookup 'hen legs (error "never needed")))

(define (how-many . things) (length things))
(displayln (how-many (error "one") (error "two") 3))

(define (first-true . tests)
  (cond [(null? tests) #f]
        [(car tests) (car tests)]
        [else (apply first-true (cdr tests))]))
(displayln (first-true #f (begin (display "(asked) ") 'this) (error "too far")))

(define (braid xs . others)
  (cons (car xs) (apply braid (append others (list (cdr xs))))))
(show (braid (ramp) (ramp 10) (ramp 100)) 9)

(define (converge xs [tolerance 1e-6])
  (if (< (abs (- (first xs) (second xs))) tolerance)
      (second xs)
      (converge (rest xs) tolerance)))

(define cube-root-guesses
  (cons 1.0 (map (lambda (g) (/ (+ g g (/ 10 (* g g))) 3)) cube-root-guesses)))
(displayln (converge cube-root-guesses 0.5))
(displayln (converge cube-root-guesses))
