; Turner's paraffins problem: builds every isomer of C(k)H(2k+2) exactly once, for k from 1 to n.
; A molecule is built outward from its centre, which is a bond between two radicals of k/2 carbons
; or a carbon with four radicals of fewer than k/2. The result is the number of isomers for each k.

; A radical is its number of carbons, followed by the three radicals on its first carbon.
(define hydrogen (list 0))
(define (size radical) (car radical))

(define (prefix-each x lists)
  (if (null? lists) '() (cons (cons x (car lists)) (prefix-each x (cdr lists)))))

; Every way to choose count radicals, with repeats, that have so many carbons in all. The radicals
; come smallest first and each choice keeps that order, so none is a rearrangement of another.
(define (choices count carbons radicals)
  (cond ((zero? count) (if (zero? carbons) (list '()) '()))
        ((or (null? radicals) (> (* count (size (car radicals))) carbons)) '())
        (else
         (let ((radical (car radicals)))
           (append (prefix-each radical (choices (- count 1) (- carbons (size radical)) radicals))
                   (choices count carbons (cdr radicals)))))))

(define (radicals-up-to carbons)
  (if (zero? carbons)
      (list hydrogen)
      (let ((smaller (radicals-up-to (- carbons 1))))
        (append smaller (prefix-each carbons (choices 3 (- carbons 1) smaller))))))

(define (at-most carbons radicals)
  (if (or (null? radicals) (> (size (car radicals)) carbons))
      '()
      (cons (car radicals) (at-most carbons (cdr radicals)))))

(define (bond-centred carbons radicals)
  (if (odd? carbons)
      '()
      (prefix-each 'bond (choices 2 carbons (at-most (quotient carbons 2) radicals)))))

(define (carbon-centred carbons radicals)
  (prefix-each 'carbon (choices 4 (- carbons 1) (at-most (quotient (- carbons 1) 2) radicals))))

(define (paraffins carbons radicals)
  (append (bond-centred carbons radicals) (carbon-centred carbons radicals)))

(define (count-isomers sizes radicals)
  (if (null? sizes)
      '()
      (cons (length (paraffins (car sizes) radicals)) (count-isomers (cdr sizes) radicals))))

(define (main n) (count-isomers (range 1 (+ n 1)) (radicals-up-to (quotient n 2))))

; expect: (1 1 1 2 3 5 9 18 35 75 159 355 802 1858 4347)
; timed: (main 18)
(main 15)
