#lang racket/base
;; The forms and basic list functions that Lazy Racket lacks, or has with another meaning.
;;
;; They are written as Lazy Racket's own library is, in strict Racket with explicit forcing, so they
;; cost a benchmark no more than a built-in would. Lazy Racket forces the operands of a plain
;; function before the call, and leaves those of a `lazy-lambda` alone.

(require lazy/force (only-in lazy [lambda lazy-lambda] ~))
(provide seq return nil take drop last sum range
         (rename-out [~ peer:delay] [unknown-name #%top] [quotient /] [remainder mod]))

(define-syntax-rule (unknown-name . name) (~ (error 'name "unknown name")))
(define-syntax-rule (seq first second) (~ (begin (! first) second)))

(define nil '())
(define (return value) value)

(define take
  (lazy-lambda (count items)
    (let loop ([count (! count)] [items items])
      (if (or (<= count 0) (null? (! items)))
          '()
          (cons (car (! items)) (~ (loop (- count 1) (cdr (! items)))))))))

(define (drop count items)
  (if (or (<= count 0) (null? items)) items (drop (- count 1) (! (cdr items)))))

(define (last items)
  (define others (! (cdr items)))
  (if (null? others) (car items) (last others)))

(define (sum items)
  (let loop ([items items] [total 0])
    (if (null? items) total (loop (! (cdr items)) (+ total (! (car items)))))))

(define range
  (case-lambda
    [(end) (range 0 end 1)]
    [(start end) (range start end 1)]
    [(start end step)
     (if (if (< step 0) (> start end) (< start end))
         (cons start (~ (range (+ start step) end step)))
         '())]))
