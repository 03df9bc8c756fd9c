-- Integers as rows of bits, in two's complement. The machine has no operations on bits, so a shift
-- multiplies or divides, and the logical operations go through their operands bit by bit.
module Data.Bits (Bits (..), FiniteBits (..)) where

import Base

infixl 8 `shift`, `shiftL`, `shiftR`, `unsafeShiftL`, `unsafeShiftR`, `rotate`, `rotateL`, `rotateR`
infixl 7 .&.
infixl 6 `xor`
infixl 5 .|.

class Eq a => Bits a where
  (.&.), (.|.), xor :: a -> a -> a
  complement :: a -> a
  shift, shiftL, shiftR, unsafeShiftL, unsafeShiftR, rotate, rotateL, rotateR :: a -> Int -> a
  zeroBits :: a
  bit :: Int -> a
  setBit, clearBit, complementBit :: a -> Int -> a
  testBit :: a -> Int -> Bool
  bitSizeMaybe :: a -> Maybe Int
  bitSize, popCount :: a -> Int
  isSigned :: a -> Bool

  shift x n = if n >= 0 then shiftL x n else shiftR x (negate n)
  shiftL x n = shift x n
  shiftR x n = shift x (negate n)
  unsafeShiftL x n = shiftL x n
  unsafeShiftR x n = shiftR x n
  rotate x n = if n >= 0 then rotateL x n else rotateR x (negate n)
  rotateL x n = rotate x n
  rotateR x n = rotate x (negate n)
  zeroBits = clearBit (bit 0) 0
  setBit x n = x .|. bit n
  clearBit x n = x .&. complement (bit n)
  complementBit x n = x `xor` bit n
  bitSize x = maybe (error "bitSize is undefined") id (bitSizeMaybe x)

class Bits a => FiniteBits a where
  finiteBitSize, countLeadingZeros, countTrailingZeros :: a -> Int

  countLeadingZeros x = length (takeWhile not (reverse (bitsOf x)))
  countTrailingZeros x = length (takeWhile not (bitsOf x))

bitsOf :: FiniteBits a => a -> [Bool]
bitsOf x = [testBit x n | n <- [0 .. finiteBitSize x - 1]]

-- The bits that two integers share. The others follow from it, since x + y counts these twice.
common :: Integer -> Integer -> Integer
common x y
  | x == 0 || y == -1 = x
  | y == 0 || x == -1 = y
  | odd x && odd y    = 2 * common (half x) (half y) + 1
  | otherwise         = 2 * common (half x) (half y)

half :: Integer -> Integer
half x = if odd x then (x - 1) `quot` 2 else x `quot` 2

placeValue :: Int -> Integer
placeValue n = if n < 0 then error "arithmetic overflow" else twoTo n

instance Bits Integer where
  (.&.) = common
  x .|. y = x + y - common x y
  xor x y = x + y - 2 * common x y
  complement x = -1 - x
  shiftL x n = x * placeValue n
  shiftR x n = x `div` placeValue n
  rotate x n = shift x n
  zeroBits = 0
  bit = placeValue
  testBit x n = odd (shiftR x n)
  bitSizeMaybe _ = Nothing
  isSigned _ = True

  popCount x
    | x < 0     = negate (popCount (negate x))
    | x == 0    = 0
    | otherwise = fromEnum (odd x) + popCount (half x)

instance Bits Int where
  x .&. y = fromInteger (toInteger x .&. toInteger y)
  x .|. y = x + y - (x .&. y)
  xor x y = x + y - 2 * (x .&. y)
  complement x = -1 - x
  shiftL x n = x * bit n
  shiftR x n = fromInteger (shiftR (toInteger x) (min 64 n))
  zeroBits = 0
  bit n = fromInteger (placeValue (min 64 n))
  testBit x n = n < 64 && odd (shiftR x n)
  bitSizeMaybe _ = Just 64
  isSigned _ = True
  popCount x = popCount (unsigned x)

  rotate x n = fromInteger (shiftL (unsigned x) k + shiftR (unsigned x) (64 - k))
    where k = n `mod` 64

instance FiniteBits Int where
  finiteBitSize _ = 64

unsigned :: Int -> Integer
unsigned x = toInteger x `mod` twoTo 64

instance Bits Bool where
  (.&.) = (&&)
  (.|.) = (||)
  xor x y = x /= y
  complement = not
  shift x n = x && n == 0
  rotate x _ = x
  bit n = n == 0
  testBit x n = x && n == 0
  bitSizeMaybe _ = Just 1
  isSigned _ = False
  popCount x = fromEnum x

instance FiniteBits Bool where
  finiteBitSize _ = 1
