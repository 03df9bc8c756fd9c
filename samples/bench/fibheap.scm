; A Fibonacci heap under the load that Dijkstra's algorithm puts on it: n keys are inserted, and
; each removal of the minimum is followed by decreases of four other keys, with cascading cuts.
; The result is whether the keys came out in order, how many there were, and their checksum.

(define (make-tree key degree marked children) (cons key (cons degree (cons marked children))))
(define (key tree) (car tree))
(define (degree tree) (cadr tree))
(define (marked? tree) (caddr tree))
(define (children tree) (cdddr tree))

; A heap is a list of trees with the smallest root first.
(define (add-tree tree heap)
  (if (or (null? heap) (< (key tree) (key (car heap))))
      (cons tree heap)
      (cons (car heap) (cons tree (cdr heap)))))

(define (add-trees trees heap)
  (if (null? trees) heap (add-trees (cdr trees) (add-tree (car trees) heap))))

(define (insert-all keys heap)
  (if (null? keys)
      heap
      (let ((larger (add-tree (make-tree (car keys) 0 #f '()) heap)))
        (seq larger (insert-all (cdr keys) larger)))))

(define (adopt parent child)
  (make-tree (key parent) (+ (degree parent) 1) #f
             (cons (make-tree (key child) (degree child) #f (children child))
                   (children parent))))

(define (link a b) (if (< (key b) (key a)) (adopt b a) (adopt a b)))

; The table holds at most one tree of each degree, lowest degree first.
(define (enter tree table)
  (cond ((or (null? table) (< (degree tree) (degree (car table)))) (cons tree table))
        ((= (degree tree) (degree (car table))) (enter (link tree (car table)) (cdr table)))
        (else (cons (car table) (enter tree (cdr table))))))

(define (consolidate trees table)
  (if (null? trees)
      table
      (let ((next (enter (car trees) table)))
        (seq next (consolidate (cdr trees) next)))))

(define (delete-min heap)
  (add-trees (consolidate (append (children (car heap)) (cdr heap)) '()) '()))

(define (without index xs)
  (if (zero? index) (cdr xs) (cons (car xs) (without (- index 1) (cdr xs)))))

; There are no pointers into a pure heap, so a node is named by a number whose digits choose the
; way down to it. Its key moves half way to the bound. The result pairs what is left in the place
; of the tree (#f if the tree itself was cut) with the trees that were cut.
(define (decrease tree path bound parent-key)
  (if (or (zero? (degree tree)) (zero? (remainder path 4)))
      (let ((lowered (cons (quotient (+ bound (key tree)) 2) (cdr tree))))
        (if (< (key lowered) parent-key) (list #f lowered) (list lowered)))
      (decrease-below tree (quotient path 4) bound)))

(define (decrease-below tree path bound)
  (let* ((index (remainder path (degree tree)))
         (child (list-ref (children tree) index))
         (others (without index (children tree)))
         (result (decrease child (quotient path (degree tree)) bound (key tree))))
    (if (car result)
        (cons (make-tree (key tree) (degree tree) (marked? tree) (cons (car result) others))
              (cdr result))
        (let ((bereft (make-tree (key tree) (- (degree tree) 1) #t others)))
          (if (marked? tree)
              (cons #f (cons bereft (cdr result)))
              (cons bereft (cdr result)))))))

(define (decrease-key heap path bound)
  (if (null? heap)
      heap
      (let* ((roots (length heap))
             (index (remainder path roots))
             (result (decrease (list-ref heap index) (quotient path roots) bound bound)))
        (add-trees (if (car result) result (cdr result)) (without index heap)))))

(define (decrease-keys heap paths bound)
  (if (null? paths)
      heap
      (decrease-keys (decrease-key heap (car paths) bound) (cdr paths) bound)))

(define (drain heap paths)
  (if (null? heap)
      '()
      (let ((least (key (car heap))))
        (cons least
              (drain (decrease-keys (delete-min heap) (take 4 paths) least) (drop 4 paths))))))

(define (sorted? xs)
  (or (null? xs) (null? (cdr xs)) (and (<= (car xs) (cadr xs)) (sorted? (cdr xs)))))

(define (randoms seed)
  (let ((next (remainder (* seed 48271) 2147483647)))
    (seq next (cons next (randoms next)))))

(define (checksum xs total)
  (if (null? xs)
      total
      (let ((next (remainder (+ (* total 31) (car xs)) 1000003)))
        (seq next (checksum (cdr xs) next)))))

(define (main n)
  (let ((keys (drain (insert-all (take n (randoms 2017)) '()) (randoms 1987))))
    (list (sorted? keys) (length keys) (checksum keys 0))))

; expect: (#t 600 888593)
; timed: (main 6000)
(main 600)
