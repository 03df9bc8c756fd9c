; Huffman coding: counts the symbols of a message of n words, builds the code tree, encodes the
; message and decodes it again. The result is the number of symbols, the number of bits, and
; whether the message came back unchanged.

(define vocabulary
  '((t h e) (l a z y) (h e a p) (k e e p s) (e v e r y) (c e l l) (t h a t) (a) (c l o s u r e)
    (m a y) (n e e d) (a n d) (f r e e s) (w h a t) (i s) (j u s t) (g a r b a g e)))

(define (message words seed)
  (if (zero? words)
      '()
      (let ((next (remainder (* seed 48271) 2147483647)))
        (append (list-ref vocabulary (remainder next (length vocabulary)))
                (cons 'space (message (- words 1) next))))))

; A tree is (weight . symbol) or (weight left . right).
(define (weight tree) (car tree))
(define (leaf? tree) (symbol? (cdr tree)))
(define (leaf-symbol tree) (cdr tree))
(define (left tree) (cadr tree))
(define (right tree) (cddr tree))
(define (join a b) (cons (+ (weight a) (weight b)) (cons a b)))

(define (tally symbol leaves)
  (cond ((null? leaves) (list (cons 1 symbol)))
        ((eq? symbol (leaf-symbol (car leaves)))
         (let ((count (+ (weight (car leaves)) 1)))
           (seq count (cons (cons count symbol) (cdr leaves)))))
        (else
         (let ((others (tally symbol (cdr leaves))))
           (seq others (cons (car leaves) others))))))

(define (count-symbols symbols leaves)
  (if (null? symbols)
      leaves
      (let ((next (tally (car symbols) leaves)))
        (seq next (count-symbols (cdr symbols) next)))))

(define (insert tree trees)
  (if (or (null? trees) (< (weight tree) (weight (car trees))))
      (cons tree trees)
      (cons (car trees) (insert tree (cdr trees)))))

(define (by-weight trees)
  (if (null? trees) '() (insert (car trees) (by-weight (cdr trees)))))

(define (join-lightest trees)
  (if (null? (cdr trees))
      (car trees)
      (join-lightest (insert (join (car trees) (cadr trees)) (cddr trees)))))

; A list of (symbol . bits). The path holds the bits that lead to the tree, last first.
(define (code-table tree path)
  (if (leaf? tree)
      (list (cons (leaf-symbol tree) (reverse path)))
      (append (code-table (left tree) (cons 0 path)) (code-table (right tree) (cons 1 path)))))

(define (encode symbols table)
  (if (null? symbols)
      '()
      (append (cdr (assoc (car symbols) table)) (encode (cdr symbols) table))))

(define (decode bits tree root)
  (cond ((leaf? tree) (cons (leaf-symbol tree) (decode bits root root)))
        ((null? bits) '())
        ((zero? (car bits)) (decode (cdr bits) (left tree) root))
        (else (decode (cdr bits) (right tree) root))))

(define (main n)
  (let* ((text (message n 1952))
         (tree (join-lightest (by-weight (count-symbols text '()))))
         (bits (encode text (code-table tree '()))))
    (list (weight tree) (length bits) (equal? text (decode bits tree tree)))))

; expect: (2552 10297 #t)
; timed: (main 22000)
(main 500)
