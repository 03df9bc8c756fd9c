; append is used twice. One result is only measured, so the table in it is dead; the other is printed.
;   :minheap lgc
;   :set contexts off   all calls of append share one demand, as in the paper
;   :minheap lgc
(define (count xs n) (if (null? xs) n (seq n (count (cdr xs) (+ n 1)))))

(define (report size)
  (let* ((table (range 0 size))
         (rows (append (list 'heading table) (list 'total))))
    (seq rows (seq (count table 0) (cons (length rows) (append '(the) '(end)))))))

; expect: (3 the end)
(report 1000)
