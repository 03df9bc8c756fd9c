#lang racket
;; Structs hold a persistent queue whose front is a lazy stream.

(struct queue (front front-size back back-size))
(struct job (name minutes) #:transparent)
(define (urgent-job? j) (< (job-minutes j) 10))
(define-struct receipt (name finished))

(define empty-queue (queue empty-stream 0 '() 0))

(define (turn-over front back)
  (if (stream-empty? front)
      (begin (printf "(reversing ~a) " (length back))
             (reverse back))
      (stream-cons (stream-first front) (turn-over (stream-rest front) back))))

(define (balance front f back b)
  (if (<= b f)
      (queue front f back b)
      (queue (turn-over front back) (+ f b) '() 0)))

(define (enqueue x q)
  (balance (queue-front q) (queue-front-size q)
           (cons x (queue-back q)) (add1 (queue-back-size q))))

(define (dequeue q)
  (balance (stream-rest (queue-front q)) (sub1 (queue-front-size q))
           (queue-back q) (queue-back-size q)))

(define jobs
  (list (job "wash" 30) (job "dry" 45) (job "mop" 5)
        (job "fold" 10) (job "iron" 20) (job "rest" 60) (job "cook" 25)))

(define waiting (foldl enqueue empty-queue jobs))
(displayln "queued")

(define (run q clock)
  (cond
    [(zero? (queue-front-size q)) '()]
    [else
     (define next (stream-first (queue-front q)))
     (define done (+ clock (job-minutes next)))
     (printf "~a~a " (job-name next) (if (urgent-job? next) "!" ""))
     (cons (make-receipt (job-name next) done) (run (dequeue q) done))]))

(displayln (map receipt-finished (run waiting 0)))
(displayln (receipt-name (last (run waiting 0))))

(displayln (first jobs))
(printf "~s ~v\n" (third jobs) (third jobs))
(displayln (list (equal? (job "a" 1) (job "a" 1))
                 (equal? (make-receipt "a" 1) (make-receipt "a" 1))
                 (job? (third jobs))
                 (queue? jobs)))
(displayln waiting)
