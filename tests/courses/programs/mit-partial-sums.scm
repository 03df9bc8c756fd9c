;; Streams defined in terms of themselves give partial sums, powers and figurate numbers.

(define (add-streams a b) (stream-map + a b))
(define (constant k)
  (define s (cons-stream k s))
  s)

;; First attempt: it carries the total along.
(define (partial-sums s)
  (let next ((total 0) (s s))
    (let ((total (+ total (stream-car s))))
      (cons-stream total (next total (stream-cdr s))))))

(define (report name s)
  (display name)
  (do ((i 0 (+ i 1))
       (rest s (stream-cdr rest)))
      ((= i 8) (newline))
    (display (if (= i 0) " = " ", "))
    (display (stream-car rest))))

(define counting (partial-sums (constant 1)))
(report "counting" counting)
(report "triangular" (partial-sums counting))

;; Second attempt: the result feeds itself.
(define (partial-sums s)
  (define sums
    (cons-stream (stream-car s) (add-streams (stream-cdr s) sums)))
  sums)

(report "triangular again" (partial-sums counting))
(report "tetrahedral" (partial-sums (partial-sums counting)))
(report "squares" (partial-sums (stream-filter odd? counting)))
(report "harmonic" (partial-sums (stream-map / counting)))

(define triplings (cons-stream 1 (stream-map + triplings triplings triplings)))
(report "powers of three" triplings)
(display (stream-ref (partial-sums counting) 999))
(newline)
