#lang racket/base
;; The conditionals of a program without a #lang line, in which 0 is false as well as #f.

(require lazy/force (only-in lazy ~ [let lazy-let]))
(provide (rename-out [paper-if if] [paper-cond cond] [paper-and and] [paper-or or] [false? not]))

(define (false? value) (or (eq? value #f) (eq? value 0)))

(define-syntax-rule (paper-if test yes no) (~ (if (false? (! test)) no yes)))

(define-syntax paper-and
  (syntax-rules ()
    [(_) #t]
    [(_ only) only]
    [(_ test more ...) (paper-if test (paper-and more ...) #f)]))

(define-syntax paper-or
  (syntax-rules ()
    [(_) #f]
    [(_ only) only]
    [(_ test more ...) (let ([value test]) (paper-if value value (paper-or more ...)))]))

(define-syntax paper-cond
  (syntax-rules (else)
    [(_) (~ (error 'cond "no clause applies"))]
    [(_ [else body ...]) (lazy-let () body ...)]
    [(_ [test] clause ...) (paper-or test (paper-cond clause ...))]
    [(_ [test body ...] clause ...) (paper-if test (lazy-let () body ...) (paper-cond clause ...))]))
