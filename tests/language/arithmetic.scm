(list (+) (+ 5) (+ 1 2 3) (- 5) (- 10 1 2) (*) (* 2 3 4)) ; expect: (0 5 6 -5 7 1 24)
(list (/ 7 2) (/ -7 2) (quotient 7 -2) (/ 100 5 2)) ; expect: (3 -3 -3 10)
(list (mod 7 2) (mod -7 2) (remainder 7 -2) (modulo -7 2) (modulo 7 -2)) ; expect: (1 -1 1 1 -1)
(list (< 1 2) (> 1 2) (<= 2 2) (>= 1 2) (< -1 0)) ; expect: (#t #f #t #f #t)
(list (< 1 2 3) (< 1 3 2) (= 2 2 2) (>= 3 3 1)) ; expect: (#t #f #t #t)
(list (zero? 0) (even? -4) (odd? -3) (add1 1) (sub1 1)) ; expect: (#t #t #t 2 0)
(+ 4611686018427387902 1) ; expect: 4611686018427387903
(* -2147483648 2147483648) ; expect: -4611686018427387904
(remainder -4611686018427387904 -1) ; expect: 0
(list (abs -3) (min 3 1 2) (max 1 3 2) (gcd 12 18) (lcm 4 6) (expt 2 61)) ; expect: (3 1 3 6 12 2305843009213693952)
