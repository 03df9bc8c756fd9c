-- Reading values, with a way to notice failure. Instances define readsPrec: there is no ReadPrec.
module Text.Read
  (Read (readsPrec, readList), ReadS, reads, read, readParen, lex, readMaybe, readEither) where

import Base

readMaybe :: Read a => String -> Maybe a
readMaybe s = case wholeReads s of
  [x] -> Just x
  _   -> Nothing
