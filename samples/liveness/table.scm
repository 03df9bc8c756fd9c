; A table is a heading and its rows. The report reads the heading last, when all the rows have gone by.
;   :minheap trim+ lgc+
(define (readings n) (cons '(hour celsius) (map (lambda (hour) (list hour (remainder (* hour 7) 31))) (range 0 n))))
(define (heading table) (car table))
(define (rows table) (cdr table))

(define (highest rows so-far)
  (if (null? rows) so-far (seq so-far (highest (cdr rows) (max so-far (second (car rows)))))))

(define (report table) (list (highest (rows table) 0) (second (heading table))))
(define (main n) (report (readings n)))

; expect: (30 celsius)
(main 200)
