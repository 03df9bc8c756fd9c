; #f and 0 are false. ; expect warning: 2:11: warning: 0 was taken as false
(list (if 0 'yes 'no) (if #f 'yes 'no) (if nil 'yes 'no) (if "" 'yes 'no)) ; expect: (no no yes yes)
(list (not 0) (not 1) (or 0 5) (and 1 0 2)) ; expect: (#t #f 5 #f)
(filter (λ (x) x) '(0 1 #f 2)) ; expect: (1 2)
