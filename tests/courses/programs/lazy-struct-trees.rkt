#lang lazy
;; Structs with lazy fields make an infinite tree of all the positive fractions.

(struct node (value left right))

(define (fractions a b)
  (node (/ a b) (fractions a (+ a b)) (fractions (+ a b) b)))

(define all-fractions (fractions 1 1))

(define (breadth-first trees)
  (append (map node-value trees)
          (breadth-first
           (foldr (lambda (t more) (cons (node-left t) (cons (node-right t) more)))
                  '()
                  trees))))

(define (tree-map f t)
  (node (f (node-value t)) (tree-map f (node-left t)) (tree-map f (node-right t))))

(define (prune depth t)
  (if (= depth 0)
      'cut
      (node (node-value t)
            (prune (- depth 1) (node-left t))
            (prune (- depth 1) (node-right t)))))

(define (in-order t)
  (if (node? t)
      (append (in-order (node-left t)) (list (node-value t)) (in-order (node-right t)))
      '()))

(define (follow path t)
  (if (null? path)
      (node-value t)
      (follow (cdr path)
              (case (car path)
                [(L) (node-left t)]
                [(R) (node-right t)]))))

(displayln (!! (take 15 (breadth-first (list all-fractions)))))
(displayln (!! (in-order (prune 3 all-fractions))))
(displayln (follow '(L R L R L R L R) all-fractions))

(define watched
  (tree-map (lambda (q) (printf "[visit ~a] " q) (numerator q)) all-fractions))
(displayln (follow '(R R L) watched))
(displayln (follow '(R R L) watched))
(displayln (!! (in-order (prune 2 watched))))
(displayln (node-value (node 'safe (error "left") (error "right"))))
