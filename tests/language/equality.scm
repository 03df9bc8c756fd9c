; Atoms compare by value; pairs, and values of different types, are never eq?.
; expect warning: 5:29: warning: no two pairs or functions are eq?
(list (eq? 1 1) (eq? 'a 'a) (eq? "ab" "ab") (= "ab" "ab") (eq? nil nil)) ; expect: (#t #t #t #t #t)
(list (eq? 'a "a") (= 0 #f) (eq? nil #f) (= 1 #t) (= 1 2)) ; expect: (#f #f #f #f #f)
(let ((p (cons 1 2))) (list (eq? p p) (= p p) (equal? p p))) ; expect: (#f #f #t)
(list (equal? '(1 (2)) '(1 (2))) (equal? '(1 2) '(1)) (equal? 1 '(1))) ; expect: (#t #f #f)
(list (null? 5) (null? car) (pair? "s") (pair? nil) (pair? '(1))) ; expect: (#f #f #f #f #t)
(list (number? 1) (symbol? 'a) (string? 'a) (boolean? #f)) ; expect: (#t #t #f #t)
(list (procedure? car) (procedure? (λ () 1)) (procedure? 'car)) ; expect: (#t #t #f)
