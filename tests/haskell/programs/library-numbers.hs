-- The corners of Int, Integer, Double, Float and Ratio.
import Data.Ratio

nan, infinity :: Double
nan = 0 / 0
infinity = 1 / 0

main :: IO ()
main = do
  print [(quotRem a b, divMod a b) | a <- [7, -7, 6 :: Int], b <- [2, -2]]
  print [divMod a b | a <- [10 ^ 20 + 1, -(10 ^ 20) - 1 :: Integer], b <- [7, -7]]
  print (minBound :: Int, maxBound + 1 :: Int, abs minBound :: Int, div minBound 3 :: Int,
         3 ^ 50 :: Int)
  print ([maxBound - 1 ..] :: [Int], [minBound + 3, minBound + 1 ..] :: [Int], [5, 3 .. 0 :: Int])
  print (gcd 0 0 :: Int, gcd (-12) 18 :: Int, lcm (-4) 6 :: Integer, 2 ^^ (-2 :: Int) :: Double)
  print [0, -0, 0.1, 0.09, 1e7, 9999999, 1 / 3, 1e23, 5e-324, 2 ^^ (-25 :: Int),
         1.7976931348623157e308, nan, -infinity]
  print [0.1, 1 / 3, 16777216, 1.00390625, 1e-45, 3.4028235e38 :: Float]
  print (Just (-0.0 :: Double), Just (-1 :: Int), Just (-1 % 2 :: Rational), abs (-0.0 :: Double))
  print [(truncate x, round x, floor x, ceiling x) :: (Int, Int, Int, Integer)
         | x <- [2.5, -2.5, 3.5, -0.4 :: Double]]
  print [(round x, floor x, properFraction x) :: (Int, Int, (Int, Rational))
         | x <- [5 % 2, -7 % 2, 8 % 3]]
  print (map decodeFloat [0, 1, -0.1, 5e-324, infinity], decodeFloat (0.1 :: Float),
         encodeFloat 3 (-1) :: Double)
  print (exponent (8 :: Double), significand (8 :: Double), scaleFloat 3 1.5 :: Double,
         toRational (0.1 :: Float))
  print (isNaN nan, nan == nan, nan < 1, compare nan 1, isInfinite infinity,
         isDenormalized (1e-310 :: Double))
  print [atan2 y x | y <- [1, 0, -0.0, -1 :: Double], x <- [1, 0, -0.0, -1]]
  print (realToFrac (0.1 :: Float) :: Double, realToFrac (0.1 :: Double) :: Float,
         fromIntegral (2 ^ 70 :: Integer) :: Float)
  print ([0.1, 0.2 .. 0.5] :: [Double], [1 .. 2.5] :: [Float], [1, 2 % 3 .. 0] :: [Rational],
         1.1 ^ 13 :: Double)
  print [round (1e9 * f 0.75) :: Int
         | f <- [sinh, cosh, tanh, asinh, acosh . (+ 1), atanh :: Double -> Double]]
  print (approxRational (pi :: Double) 0.001, approxRational (-0.75 :: Double) 0.1,
         recip (-2 % 3 :: Rational))
