-- Evaluation as an action, and assertions. There are no exceptions to throw or catch.
module Control.Exception (evaluate, assert) where

import Base

evaluate :: a -> IO a
evaluate x = IO (\_ -> x `seq` Done x)

assert :: Bool -> a -> a
assert True  x = x
assert False _ = error "Assertion failed"
