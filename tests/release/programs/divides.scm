#lang lazy
(list (/ 7 2) (if 0 1 2))
