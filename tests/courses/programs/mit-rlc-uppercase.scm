;;; An old-style file in upper case simulates a series RLC circuit.

(DEFINE (SCALE-STREAM S K)
  (STREAM-MAP (LAMBDA (X) (* X K)) S))

(DEFINE (ACCUMULATOR DELAYED-RATE START DT)
  (DEFINE LEVEL
    (CONS-STREAM START
                 (STREAM-MAP + LEVEL (SCALE-STREAM (FORCE DELAYED-RATE) DT))))
  LEVEL)

(DEFINE (MAKE-RLC R L C DT)
  (NAMED-LAMBDA (RUN V0 I0)
    (DEFINE VOLTS (ACCUMULATOR (DELAY VOLT-RATE) V0 DT))
    (DEFINE AMPS (ACCUMULATOR (DELAY AMP-RATE) I0 DT))
    (DEFINE VOLT-RATE (SCALE-STREAM AMPS (/ -1 C)))
    (DEFINE AMP-RATE
      (STREAM-MAP (LAMBDA (V I) (/ (- V (* R I)) L)) VOLTS AMPS))
    (CONS VOLTS AMPS)))

(DEFINE (DAMPING R L C)
  (LET ((D (- (* R R) (/ (* 4 L) C))))
    (COND ((NEGATIVE? D) 'UNDERDAMPED)
          ((ZERO? D) 'CRITICAL)
          (ELSE 'OVERDAMPED))))

(DEFINE (TABULATE R L C)
  (DISPLAY (LIST 'R R 'L L 'C C (DAMPING R L C)))
  (NEWLINE)
  (LET ((STATE ((MAKE-RLC R L C .125) 6 0)))
    (DO ((N 0 (+ N 4)))
        ((> N 16) (NEWLINE))
      (DISPLAY N)
      (DISPLAY " V=")
      (DISPLAY (STREAM-REF (CAR STATE) N))
      (DISPLAY " I=")
      (DISPLAY (STREAM-REF (CDR STATE) N))
      (NEWLINE))))

(TABULATE 1 2 1/4)
(Tabulate 4 1 1/4)
(tabulate 5 1 1)
(IF (EQ? (damping 4 1 1/4) 'Critical)
    (DISPLAY "Case Matters Only In Strings\n"))
