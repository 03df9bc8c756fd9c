;; Streams of factorials and Catalan numbers grow far past the size of a machine word.

(define (mul-streams . ss) (apply stream-map * ss))
(define positives (cons-stream 1 (stream-map 1+ positives)))
(define factorials (cons-stream 1 (mul-streams positives factorials)))
(define (fact n) (stream-ref factorials n))

(define catalans
  (stream-map (lambda (n) (/ (fact (* 2 n)) (fact n) (fact (+ n 1))))
              positives))

(define (digit-sum n)
  (reduce + 0 (map (lambda (c) (char->digit c 10))
                   (string->list (number->string n)))))

(define (trailing-zeros n)
  (let count ((n n) (zeros 0))
    (if (zero? (remainder n 10))
        (count (quotient n 10) (+ zeros 1))
        zeros)))

(define (line . parts)
  (for-each display parts)
  (newline))

(for-each (lambda (n) (line n "! = " (fact n))) '(0 5 12 13 20 21 35 60))

(let ((big (fact 200)))
  (line "200! has " (string-length (number->string big)) " digits")
  (line "they add up to " (digit-sum big))
  (line "it ends in " (trailing-zeros big) " zeros"))

(line "100!/98! = " (/ (fact 100) (fact 98)))
(line "22!/25! = " (/ (fact 22) (fact 25)))
(line "gcd of 30! and 6^40 = " (gcd (fact 30) (expt 6 40)))
(line "30! as a float = " (exact->inexact (fact 30)))
(line "Catalan 50 = " (stream-ref catalans 49))
(line "primes by Wilson's test: "
      (filter (lambda (n) (zero? (modulo (+ (fact (- n 1)) 1) n)))
              (iota 40 2)))
