#lang racket/base
;; Promises made by delay and lazy run at most once, and only when forced.

(require racket/promise)

(define (work name value)
  (printf "  computing ~a\n" name)
  value)

(define p (delay (work 'p 6)))
(define q (delay (work 'q (* (force p) 7))))

(define (status)
  (printf "p forced: ~a, q forced: ~a\n" (promise-forced? p) (promise-forced? q)))

(status)
(displayln (force q))
(status)
(displayln (+ (force q) (force p)))
(displayln (force 'not-a-promise))

;; One force goes through any number of lazy layers but only one delay.
(define nested (delay (delay (work 'inner 1))))
(define chained (lazy (lazy (delay (work 'chained 2)))))
(displayln (promise? (force nested)))
(displayln (force (force nested)))
(displayln (force chained))

(define (countdown n)
  (lazy (if (zero? n) (delay 'lift-off) (countdown (- n 1)))))
(displayln (force (countdown 5000)))

;; This make-promise wraps a finished value and leaves a promise alone.
(define (make-promise v)
  (if (promise? v) v (delay v)))

(define ready (make-promise (work 'eagerly 3)))
(displayln (eq? ready (make-promise ready)))
(displayln (force ready))

(define (times n promised)
  (if (= n 0) 0 (+ (force promised) (times (- n 1) promised))))
(displayln (times 0 (delay (work 'never 5))))
(displayln (times 4 (delay (display "  two forms,") (work 'once 5))))
