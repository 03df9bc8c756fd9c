#lang racket/base
;; Prints a lazy value as `write` would, forcing as it goes. Lazy Racket's own `write` goes through
;; `!!`, which in Racket 8.7 garbles shared structure.

(require lazy/force)
(provide peer:print)

(define (print-value delayed)
  (define value (! delayed))
  (cond [(pair? value) (write-string "(") (print-value (car value)) (print-tail (cdr value))]
        [(procedure? value) (write-string "#<procedure>")]
        [else (write value)]))

(define (print-tail delayed)
  (define tail (! delayed))
  (cond [(null? tail) (write-string ")")]
        [(pair? tail) (write-string " ") (print-value (car tail)) (print-tail (cdr tail))]
        [else (write-string " . ") (print-value tail) (write-string ")")]))

(define (peer:print value)
  (print-value value)
  (newline))
