; An account keeps its balance and a statement. This run asks only for the balance.
;   :minheap trim+ lgc+
(define (balance account) (car account))
(define (statement account) (cdr account))

(define (post account amount)
  (let ((total (+ (balance account) amount)))
    (seq total (cons total (cons (list amount total) (statement account))))))

(define (post-all account amounts)
  (if (null? amounts)
      account
      (let ((next (post account (car amounts))))
        (seq next (post-all next (cdr amounts))))))

(define (payments n) (map (lambda (day) (- (remainder (* day 37) 100) 45)) (range 0 n)))
(define (main n) (balance (post-all (cons 0 nil) (payments n))))

; expect: 900
(main 200)
