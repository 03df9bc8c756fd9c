-- The integers of Data.Int and Data.Word. They are all one type, whose parameter says which values
-- it has. A result that falls outside them wraps around.
module Data.Sized (Sized, Signed, Unsigned, Bits8, Bits16, Bits32, Bits64) where

import Base
import Control.DeepSeq (NFData)
import Data.Bits
import Text.Printf (FieldFormat (fmtChar), PrintfArg (formatArg))

newtype Sized format = Sized Integer deriving (Eq, Ord)

data Signed width
data Unsigned width
data Bits8
data Bits16
data Bits32
data Bits64

-- These methods look only at the type of their argument.

class Width w where
  widthOf :: Sized (sign w) -> Int

instance Width Bits8  where widthOf _ = 8
instance Width Bits16 where widthOf _ = 16
instance Width Bits32 where widthOf _ = 32
instance Width Bits64 where widthOf _ = 64

class Format f where
  bitsIn :: Sized f -> Int
  least :: Sized f -> Integer

instance Width w => Format (Signed w) where
  bitsIn x = widthOf x
  least x = negate (twoTo (widthOf x - 1))

instance Width w => Format (Unsigned w) where
  bitsIn x = widthOf x
  least _ = 0

instance Show (Sized f) where
  showsPrec p (Sized n) = showsPrec p n

instance Format f => Read (Sized f) where
  readsPrec p s = [(fromInteger n, rest) | (n, rest) <- readsPrec p s]

instance Format f => Bounded (Sized f) where
  minBound = Sized (least (undefined :: Sized f))
  maxBound = minBound - 1

instance Format f => Num (Sized f) where
  Sized m + Sized n = fromInteger (m + n)
  Sized m - Sized n = fromInteger (m - n)
  Sized m * Sized n = fromInteger (m * n)
  abs (Sized n) = fromInteger (abs n)
  signum (Sized n) = Sized (signum n)

  fromInteger n = Sized ((n - low) `mod` twoTo (bitsIn (undefined :: Sized f)) + low)
    where !low = least (undefined :: Sized f)

instance Format f => Real (Sized f) where
  toRational (Sized n) = toRational n

instance Format f => Integral (Sized f) where
  quotRem (Sized m) (Sized n) = (fromInteger (quot m n), Sized (rem m n))
  divMod (Sized m) (Sized n) = (fromInteger (div m n), Sized (mod m n))
  toInteger (Sized n) = n

instance Format f => Enum (Sized f) where
  succ x = if x == maxBound then error "Enum.succ: tried to take `succ' of maxBound" else x + 1
  pred x = if x == minBound then error "Enum.pred: tried to take `pred' of minBound" else x - 1
  fromEnum (Sized n) = fromInteger n
  enumFrom x = [x .. maxBound]
  enumFromThen x y = [x, y .. if y >= x then maxBound else minBound]
  enumFromTo (Sized m) (Sized n) = map Sized [m .. n]
  enumFromThenTo (Sized l) (Sized m) (Sized n) = map Sized [l, m .. n]

  toEnum n
    | toInteger x == toInteger n = x
    | otherwise = error ("Enum.toEnum: tag (" ++ show n ++ ") is outside of bounds")
    where x = fromIntegral n :: Sized f

instance Format f => Ix (Sized f) where
  range (low, high) = [low .. high]
  index (Sized low, Sized high) (Sized n) = index (low, high) n
  inRange (low, high) x = low <= x && x <= high

instance Format f => Bits (Sized f) where
  Sized m .&. Sized n = Sized (m .&. n)
  Sized m .|. Sized n = Sized (m .|. n)
  xor (Sized m) (Sized n) = Sized (xor m n)
  complement (Sized n) = fromInteger (complement n)
  shiftL (Sized n) k = fromInteger (shiftL n (min 64 k))
  shiftR (Sized n) k = Sized (shiftR n (min 64 k))
  bit k = shiftL 1 k
  testBit x k = k < bitsIn x && testBit (toInteger x) k
  bitSizeMaybe x = Just (bitsIn x)
  isSigned x = least x < 0
  popCount x = popCount (unsigned x)

  rotate x n = fromInteger (shiftL (unsigned x) k + shiftR (unsigned x) (bitsIn x - k))
    where k = n `mod` bitsIn x

instance Format f => FiniteBits (Sized f) where
  finiteBitSize x = bitsIn x

unsigned :: Format f => Sized f -> Integer
unsigned x = toInteger x `mod` twoTo (bitsIn x)

instance NFData (Sized f)

instance Format f => PrintfArg (Sized f) where
  formatArg x field =
    formatArg (if fmtChar field `elem` "uxXob" then unsigned x else toInteger x) field
