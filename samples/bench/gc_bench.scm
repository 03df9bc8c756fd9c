; After the GCBench of Ellis, Kovac and Boehm. It stretches the heap with one tree of depth n + 2,
; builds a tree of depth n and a list that last for the whole run, and meanwhile builds and drops
; many trees of depth 4, 6, ... n, both top-down and bottom-up. A lazy tree that nobody looks at is
; never built, so each is walked. The result is the number of nodes in each phase, and the list's sum.

; A node is (label left . right).
(define (top-down depth label)
  (if (< depth 0)
      '()
      (cons label (cons (top-down (- depth 1) (* 2 label))
                        (top-down (- depth 1) (+ (* 2 label) 1))))))

(define (bottom-up depth label)
  (if (< depth 0)
      '()
      (let ((left (bottom-up (- depth 1) (* 2 label)))
            (right (bottom-up (- depth 1) (+ (* 2 label) 1))))
        (seq label (seq left (seq right (cons label (cons left right))))))))

(define (count-nodes tree)
  (if (null? tree) 0 (+ 1 (+ (count-nodes (cadr tree)) (count-nodes (cddr tree))))))

(define (tree-size depth) (if (< depth 0) 0 (+ 1 (* 2 (tree-size (- depth 1))))))

(define (churn times depth total)
  (if (zero? times)
      total
      (let ((next (+ total (+ (count-nodes (top-down depth times))
                              (count-nodes (bottom-up depth times))))))
        (seq next (churn (- times 1) depth next)))))

; Every depth gets about the same number of nodes.
(define (short-lived depth n)
  (if (> depth n)
      '()
      (cons (churn (quotient (tree-size (+ n 1)) (tree-size depth)) depth 0)
            (short-lived (+ depth 2) n))))

(define (main n)
  (let ((stretched (count-nodes (bottom-up (+ n 2) 1)))
        (long-lived (top-down n 1))
        (array (range 0 (tree-size n))))
    (seq stretched
         (seq (count-nodes long-lived)
              (seq (length array)
                   (list stretched (short-lived 4 n) (count-nodes long-lived) (sum array)))))))

; expect: (8191 (8184 8128 8176 8188) 2047 2094081)
; timed: (main 14)
(main 10)
