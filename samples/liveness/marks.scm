; A class is marked, and then ranked. The ranking needs each total, but none of the answers behind it.
;   :minheap trim+ lgc+
(define (answers pupil) (map (lambda (question) (remainder (* pupil question) 7)) (range 1 41)))
(define (mark pupil)
  (let ((sheet (answers pupil)))
    (list pupil (sum sheet) sheet)))

(define (name record) (first record))
(define (total record) (second record))
(define (better? a b) (> (total a) (total b)))

(define (main n) (map name (take 3 (sort (map mark (range 1 n)) better?))))

; expect: (6 13 20)
(main 30)
