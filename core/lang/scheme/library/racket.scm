; Racket.

;;; Printing. What holds a struct cannot be quoted, so it is printed as the calls that build it.

(define (%quotable? x)
  (cond ((pair? x) (and (%quotable? (car x)) (%quotable? (cdr x))))
        ((vector? x) (%quotable? (vector->list x)))
        (else (not (%alike? x x)))))
(define (%printed-call name operands) (~a "(" (string-join (cons name (map ~v operands))) ")"))
(define (%struct-name x) (substring (car (string-split (string-replace (~s x) ")" " "))) 9))
(define (~v x)
  (cond ((%quotable? x)
         (if (or (symbol? x) (null? x) (pair? x) (vector? x)) (string-append "'" (~s x)) (~s x)))
        ((list? x) (%printed-call "list" x))
        ((pair? x) (%printed-call "cons" (list (car x) (cdr x))))
        ((vector? x) (%printed-call "vector" (vector->list x)))
        (else (%printed-call (%struct-name x) (%contents any x)))))

;;; Streams

(define-syntax-rule (stream-cons first rest) (%stream-cons first rest))
(define-syntax-rule (stream-lazy s) (%stream-lazy s))
(define-syntax stream*
  (syntax-rules () ((_ rest) rest) ((_ first more ...) (stream-cons first (stream* more ...)))))
(define-syntax-rule (stream element ...) (stream* element ... empty-stream))
(define empty-stream (%record stream nil))
(define (stream-force s) (seq (%open s) s))
(define (stream-empty? s) (null? (%open s)))
(define (stream-first s) (car (%open s)))
(define (stream-rest s) (cdr (%open s)))
(define (stream-tail s n) (if (= n 0) s (stream-tail (stream-rest s) (- n 1))))
(define (stream-ref s n) (stream-first (stream-tail s n)))
(define (stream-fold f so-far s)
  (if (stream-empty? s) so-far (stream-fold f (f so-far (stream-first s)) (stream-rest s))))
(define (stream->list s) (reverse (stream-fold (lambda (xs x) (cons x xs)) nil s)))
(define (stream-for-each f s) (stream-fold (lambda (nothing x) (f x) nothing) %void s))
(define (stream-count keep? s) (stream-fold (lambda (n x) (if (keep? x) (+ n 1) n)) 0 s))
(define (stream-length s)
  (let count ((s s) (n 0)) (if (stream-empty? s) n (count (stream-rest s) (+ n 1)))))
(define (stream-andmap f s) (for/and ((x s)) (f x)))
(define (stream-ormap f s) (for/or ((x s)) (f x)))
(define (stream-take s n)
  (stream-lazy
   (cond ((= n 0) nil)
         ((stream-empty? s) (error "stream-take: the stream has ended"))
         (else (stream-cons (stream-first s) (stream-take (stream-rest s) (- n 1)))))))
(define (stream-map f s)
  (stream-lazy
   (if (stream-empty? s) nil (stream-cons (f (stream-first s)) (stream-map f (stream-rest s))))))
(define (stream-filter keep? s)
  (stream-lazy
   (let search ((s s))
     (cond ((stream-empty? s) nil)
           ((keep? (stream-first s))
            (stream-cons (stream-first s) (stream-filter keep? (stream-rest s))))
           (else (search (stream-rest s)))))))
(define (%concat-streams s streams)
  (stream-lazy
   (cond ((not (stream-empty? s))
          (stream-cons (stream-first s) (%concat-streams (stream-rest s) streams)))
         ((stream-empty? streams) nil)
         (else (%concat-streams (stream-first streams) (stream-rest streams))))))
(define (stream-append . streams) (%concat-streams nil streams))
(define (stream-add-between s between)
  (stream-lazy
   (if (stream-empty? s)
       nil
       (stream-cons (stream-first s) (for*/stream ((x (stream-rest s)) (y (list between x))) y)))))
