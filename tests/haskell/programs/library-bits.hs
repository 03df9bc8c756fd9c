-- Bits, integers of fixed widths, and complex numbers.
import Data.Bits
import Data.Complex
import Data.Int
import Data.Word

main :: IO ()
main = do
  print [(a .&. b, a .|. b, xor a b) | a <- [12, -12 :: Int], b <- [10, -1, minBound]]
  print [(shiftL a 62, shiftR a 2, rotate a (-1), popCount a, testBit a 63) | a <- [5, -5 :: Int]]
  print (shift 1 70 :: Integer, complement 5 :: Integer, setBit 0 3 :: Int,
         countTrailingZeros (40 :: Int))
  print (200 + 100 :: Word8, 100 + 100 :: Int8, negate 1 :: Word64,
         fromIntegral (-1 :: Int) :: Word16)
  print (minBound :: Int32, [254 ..] :: [Word8], rotateL 129 1 :: Word8, complement 0 :: Word32)
  let z = 3 :+ (-4) :: Complex Double
  print (z * z, z / (1 :+ 2), abs z, signum z, sqrt z, conjugate z, polar z,
         exp (0 :+ pi) :: Complex Double)
