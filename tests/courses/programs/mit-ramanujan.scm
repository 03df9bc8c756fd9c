;; Runs of equal weight in a sorted stream of pairs reveal the Ramanujan numbers.

;; An entry is (weight i j).
(define (entries power)
  (define (entry i j) (list (+ (expt i power) (expt j power)) i j))
  (define (across i j) (cons-stream (entry i j) (across i (+ j 1))))
  (define (down i)
    (cons-stream (entry i i) (merge-entries (across i (+ i 1)) (down (+ i 1)))))
  (down 1))

(define (merge-entries a b)
  (if (> (car (stream-car a)) (car (stream-car b)))
      (merge-entries b a)
      (cons-stream (stream-car a) (merge-entries (stream-cdr a) b))))

(define (runs s)
  (let ((weight (car (stream-car s))))
    (let collect ((s s) (ways '()))
      (if (= (car (stream-car s)) weight)
          (collect (stream-cdr s) (cons (cdr (stream-car s)) ways))
          (cons-stream (cons weight (sort ways (lambda (p q) (< (car p) (car q)))))
                       (runs s))))))

(define (with-ways n power)
  (stream-filter (lambda (run) (>= (length (cdr run)) n))
                 (runs (entries power))))

(define (limit n s)
  (cons-stream (stream-car s)
               (if (= n 1) the-empty-stream (limit (- n 1) (stream-cdr s)))))

(define (printer power)
  (define (term k) (string-append (number->string k) "^" (number->string power)))
  (lambda (run)
    (display (car run))
    (for-each (lambda (way)
                (display (string-append " = " (term (car way)) " + " (term (cadr way)))))
              (cdr run))
    (newline)))

(display "Two cubes in two ways\n")
(stream-for-each (printer 3) (limit 5 (with-ways 2 3)))
(display "Two squares in three ways\n")
(stream-for-each (printer 2) (limit 4 (with-ways 3 2)))
