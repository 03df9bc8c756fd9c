#lang racket/base
;; Stream helpers use optional and rest parameters, case-lambda and multiple values.

(require racket/stream)

(define (count-up [start 0] [step 1])
  (stream-cons start (count-up (+ start step) step)))

(define span
  (case-lambda
    [(hi) (span 0 hi)]
    [(lo hi) (span lo hi (if (< lo hi) 1 -1))]
    [(lo hi step) (stream-take (count-up lo step) (ceiling (/ (- hi lo) step)))]))

(define (split s [n 5])
  (if (or (zero? n) (stream-empty? s))
      (values '() s)
      (let-values ([(front back) (split (stream-rest s) (- n 1))])
        (values (cons (stream-first s) front) back))))

(define (peek s . options)
  (call-with-values (lambda () (apply split s options))
                    (lambda (front back) front)))

(define (weave s . others)
  (stream-cons (stream-first s)
               (apply weave (append others (list (stream-rest s))))))

(define (box-size width [height (begin (display "(default) ") width)] . labels)
  (list (* width height) labels))

(define average (lambda xs (/ (apply + xs) (length xs))))

(define-values (opening remaining) (split (count-up 1/2 1/3) 3))

(module+ main
  (displayln (peek (count-up)))
  (displayln (peek (count-up 10) 2))
  (displayln (map stream->list (list (span 3) (span 4 1) (span 0 10 4))))
  (printf "~a then ~a\n" opening (stream-first remaining))
  (displayln (peek (weave (count-up) (count-up 100 100) (count-up -1 -1)) 9)))

(module+ main
  (displayln (box-size 3))
  (displayln (box-size 3 4 'red 'lid))
  (displayln (apply average 1 2 opening))
  (let*-values ([(minutes seconds) (quotient/remainder 7384 60)]
                [(hours minutes) (quotient/remainder minutes 60)])
    (printf "~ah ~am ~as\n" hours minutes seconds)))

(displayln "The body of the file runs before main.")
