#lang racket/base
;; The names that lazyheap has and Lazy Racket lacks, or has with another meaning.
;;
;; They are written as Lazy Racket's own library is, in strict Racket with explicit forcing, so they
;; cost a benchmark no more than a built-in would. Lazy Racket forces the operands of a plain
;; function before the call, and leaves those of a `lazy-lambda` alone.

(require lazy/force (only-in lazy [lambda lazy-lambda] [#%app lazy-apply] ~))
(provide seq return nil take drop last sum range take-while drop-while iterate zip zip-with
         (rename-out [~ peer:delay] [unknown-name #%top] [quotient /] [remainder mod]))

(define-syntax-rule (unknown-name . name) (~ (error 'name "unknown name")))
(define-syntax-rule (seq first second) (~ (begin (! first) second)))
(define-syntax-rule (define-lazy (name parameter ...) body)
  (define name (lazy-lambda (parameter ...) body)))

(define nil '())
(define (return value) value)

(define-lazy (take count items)
  (let loop ([count (! count)] [items items])
    (if (or (<= count 0) (null? (! items)))
        '()
        (cons (car (! items)) (~ (loop (- count 1) (cdr (! items))))))))

(define (drop count items)
  (if (or (<= count 0) (null? items)) items (drop (- count 1) (! (cdr items)))))

(define (last items)
  (define others (! (cdr items)))
  (if (null? others) (car items) (last others)))

(define (sum items)
  (let loop ([items items] [total 0])
    (if (null? items) total (loop (! (cdr items)) (+ total (! (car items)))))))

(define (range low high)
  (if (< low high) (cons low (~ (range (+ low 1) high))) '()))

(define-lazy (take-while keep? items)
  (let loop ([items (! items)])
    (if (and (pair? items) (! (lazy-apply keep? (car items))))
        (cons (car items) (~ (loop (! (cdr items)))))
        '())))

(define-lazy (drop-while skip? items)
  (let loop ([items (! items)])
    (if (and (pair? items) (! (lazy-apply skip? (car items)))) (loop (! (cdr items))) items)))

(define-lazy (iterate next seed)
  (let loop ([seed seed])
    (cons seed (~ (loop (lazy-apply next seed))))))

(define-lazy (zip-with combine lefts rights)
  (let loop ([lefts lefts] [rights rights])
    (if (or (null? (! lefts)) (null? (! rights)))
        '()
        (cons (lazy-apply combine (car (! lefts)) (car (! rights)))
              (~ (loop (cdr (! lefts)) (cdr (! rights))))))))

(define-lazy (zip lefts rights)
  (lazy-apply zip-with (lazy-lambda (left right) (cons left right)) lefts rights))
