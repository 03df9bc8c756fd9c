; The mean length of a line takes two passes. The second only counts the lines, and needs no word in them.
;   :minheap trim+ lgc+
(define (line number) (map (lambda (place) (+ place number)) (range 0 (+ 20 (remainder number 9)))))

(define (count-words lines so-far)
  (if (null? lines) so-far (seq so-far (count-words (cdr lines) (+ so-far (length (car lines)))))))

(define (mean-length lines) (quotient (count-words lines 0) (length lines)))
(define (main n) (mean-length (map line (range 0 n))))

; expect: 23
(main 50)
