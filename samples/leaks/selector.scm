; The selector leak: (cdr parts) waits for the whole pair, and so holds all of the first line.
;   :minheap lgc
;   :minheap trim+   a selector is replaced by its field, once the pair is there
;   :step 150
;   :gc lgc+

; Gives (the numbers before the first 0 . those after it).
(define (first-line text)
  (if (= (car text) 0)
      (cons nil (cdr text))
      (let ((parts (first-line (cdr text))))
        (cons (cons (car text) (car parts)) (cdr parts)))))

(define (count xs n) (if (null? xs) n (seq n (count (cdr xs) (+ n 1)))))
(define (text length) (append (range 1 (+ length 1)) '(0 7 8 9)))

(define (without-break length)
  (let ((parts (first-line (text length))))
    (append (car parts) (cdr parts))))

; expect: 403
(count (without-break 400) 0)
