-- Unsigned integers of fixed widths. Unlike in GHC, Word is Word64, and is not in the Prelude.
module Data.Word (Word, Word8, Word16, Word32, Word64) where

import Data.Sized

type Word = Word64
type Word8 = Sized (Unsigned Bits8)
type Word16 = Sized (Unsigned Bits16)
type Word32 = Sized (Unsigned Bits32)
type Word64 = Sized (Unsigned Bits64)
