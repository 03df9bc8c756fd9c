-- Signed integers of fixed widths.
module Data.Int (Int, Int8, Int16, Int32, Int64) where

import Base (Int)
import Data.Sized

type Int8 = Sized (Signed Bits8)
type Int16 = Sized (Signed Bits16)
type Int32 = Sized (Signed Bits32)
type Int64 = Sized (Signed Bits64)
