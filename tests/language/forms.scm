(let ((x 1)) (let ((x 2) (y x)) (list x y))) ; expect: (2 1)
(let* ((x 1) (x (+ x 1)) (y x)) (list x y)) ; expect: (2 2)
(let () 5) ; expect: 5
(let [[x 1]] [+ x 1]) ; expect: 2
(letrec ((a (cons 1 b)) (b (cons 2 a))) (take 5 a)) ; expect: (1 2 1 2 1)
(letrec ((a b) (b 7)) a) ; expect: 7
(list (cond (#f 1) (2) (else 3)) (cond (#f 1) (else 2 3))) ; expect: (2 3)
(cond ((assq 'b '((a . 1) (b . 2))) => cdr) (else 0)) ; expect: 2
(cond (#f 1)) ; expect: #<void>
(list (and) (and 1 2) (and #f (car 0)) (or) (or #f 3) (or 1 (car 0))) ; expect: (#t 2 #f #f 3 1)
(map (λ (x) (case x ((1 2) 'low) ((a "s") 'named) (else 'other))) '(2 a 9)) ; expect: (low named other)
(list (when 1 2) (unless #f 3)) ; expect: (2 3)
(let ((x 2) (ys '(3 4))) `(1 ,x ,@ys . ,x)) ; expect: (1 2 3 4 . 2)
(list (cadr '(1 2)) (cddr '(1 2)) (caar '((1))) (third '(1 2 3))) ; expect: (2 () 1 3)
(list (list* 1 2 '(3)) (append) (append '(1) '(2) '(3))) ; expect: ((1 2 3) () (1 2 3))
(seq 1 2 3) ; expect: 3
(+ 1 (let ((x 2)) (if x (let* ((y x)) y) 0))) ; expect: 3
