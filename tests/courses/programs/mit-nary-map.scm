;; A redefined stream-map takes any number of streams by using apply.

(define (any-empty? streams)
  (and (pair? streams)
       (or (stream-null? (car streams))
           (any-empty? (cdr streams)))))

(define (stream-map f . streams)
  (if (any-empty? streams)
      the-empty-stream
      (let ((heads (map stream-car streams)))
        (cons-stream (apply f heads)
                     (apply stream-map f (map stream-cdr streams))))))

(define (count-by step start)
  (cons-stream start (count-by step (+ start step))))

(define (print-some label s n)
  (display label)
  (display ":")
  (let loop ((s s) (n n))
    (cond ((or (= n 0) (stream-null? s)) (newline))
          (else (display " ")
                (write (stream-car s))
                (loop (stream-cdr s) (- n 1))))))

(define units (count-by 1 1))
(define tens (count-by 10 10))
(define hundreds (count-by 100 100))

(print-some "one stream" (stream-map - units) 6)
(print-some "two streams" (stream-map / units (stream-cdr units)) 6)
(print-some "three streams" (stream-map + units tens hundreds) 6)
(print-some "shortest wins"
            (stream-map list (stream 'ash 'elm 'oak) units (stream "a" "b" "c" "d"))
            10)
(print-some "dotted" (stream-map cons units tens) 3)

;; The columns of a table come out when its rows are the arguments.
(define rows '((1 2 3) (4 5 6) (7 8 9)))
(print-some "columns" (apply stream-map list (map list->stream rows)) 5)
