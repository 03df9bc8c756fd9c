(define (compose2 f g) (lambda (x) (f (g x))))
(define ((adder a) b) (+ a b))
(define twice (λ (f) (compose2 f f)))
(define increment (adder 1))
(define (tagged tag . items) (cons tag items))
(define (parity n)
  (define (even? n) (if (= n 0) 'even (odd? (- n 1))))
  (define (odd? n) (if (= n 0) 'odd (even? (- n 1))))
  (even? n))
(define (five a b c d e) (lambda () (list a b c d e)))

((twice (twice increment)) 0) ; expect: 4
(map (λ (f) (f 6 3)) (list + - * quotient max cons)) ; expect: (9 3 18 2 6 (6 . 3))
(parity 7) ; expect: odd
(let loop ((i 0) (xs nil)) (if (= i 3) xs (loop (+ i 1) (cons i xs)))) ; expect: (2 1 0)
(let ((loop 2)) (let loop ((i loop)) (if (= i 0) 'done (loop (- i 1))))) ; expect: done
((car (list (five 1 2 3 4 5)))) ; expect: (1 2 3 4 5)
(list (tagged 'a) (tagged 'b 1 2) (map tagged '(c) '(3))) ; expect: ((a) (b 1 2) ((c 3)))
(list (apply + (range 100)) (apply max 1 '(5 2)) (apply cons '(1 2))) ; expect: (4950 5 (1 . 2))
(apply append (map list '(1 2) '(3 4))) ; expect: (1 3 2 4)
((lambda (x) (x x)) (lambda (y) 'ends)) ; expect: ends
