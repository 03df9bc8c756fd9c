#lang racket/base
;; racket batch.rkt SECONDS
;; Runs each module that is named on a line of the input. NAME.out gets what NAME.rkt printed, and
;; NAME.err the reason that it stopped early, if it did.

(define seconds (string->number (vector-ref (current-command-line-arguments) 0)))
(define memory-limit (* 2 1024 1024 1024))

;; Loaded here, so that no program's limits can stop them half way.
(for ([module '(lazy racket "library.rkt" "printer.rkt" "prelude.rkt" "atoms.rkt" "truth.rkt")])
  (dynamic-require module #f))

(define (run module output)
  (define custodian (make-custodian))
  (define problem "out of time or memory")
  (custodian-limit-memory custodian memory-limit)
  (parameterize ([current-custodian custodian] [current-output-port output])
    (sync/timeout seconds
                  (thread (lambda ()
                            (set! problem (with-handlers ([exn:fail? exn-message])
                                            (dynamic-require module #f)
                                            ""))))))
  (custodian-shutdown-all custodian)
  problem)

(for ([module (in-lines)])
  (define problem
    (call-with-output-file (path-replace-extension module ".out")
      (lambda (output) (run module output))))
  (with-output-to-file (path-replace-extension module ".err")
    (lambda () (display problem))))
