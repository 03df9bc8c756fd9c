#lang racket
;; A stream is represented as a thunk that returns a value paired with the next thunk.

(provide (all-defined-out))

(define (unfold-stream step seed)
  (letrec ([make (lambda (x) (cons x (lambda () (make (step x)))))])
    (lambda () (make seed))))

(define (first-n s n)
  (if (<= n 0)
      null
      (let ([pr (s)])
        (cons (car pr) (first-n (cdr pr) (- n 1))))))

(define counter (unfold-stream add1 1))

(define (transform f s)
  (thunk (let ([pr (s)])
           (cons (f (car pr)) (transform f (cdr pr))))))

(define traffic-light
  (letrec ([red (lambda () (cons "red" green))]
           [green (lambda () (cons "green" amber))]
           [amber (lambda () (cons "amber" red))])
    red))

(define (round-robin streams)
  (lambda ()
    (define pr ((car streams)))
    (cons (car pr) (round-robin (append (cdr streams) (list (cdr pr)))))))

(define (steps-until done? s)
  (let loop ([s s] [n 1])
    (define pr (s))
    (if (done? (car pr)) n (loop (cdr pr) (+ n 1)))))

(define hide-fours (transform (lambda (n) (if (zero? (remainder n 4)) 'skip n)) counter))

(write (first-n hide-fours 9))
(newline)
(write (first-n (round-robin (list counter traffic-light (unfold-stream not #t))) 10))
(newline)
(printf "~v\n" (first-n (transform (lambda (c) (cons c (string-length c))) traffic-light) 3))
(displayln (steps-until (lambda (x) (> x 1e20)) (unfold-stream (lambda (x) (* x 7)) 1)))

;; Thunks do not remember, so a second walk repeats the work.
(define chatty (transform (lambda (n) (printf "work(~a) " n) (* n n)) counter))
(displayln (first-n chatty 3))
(displayln (first-n chatty 2))
