-- This program compares Int, which wraps around, with Integer, which does not.
import Data.Char (intToDigit)
import Numeric

factorial :: (Num a, Enum a) => a -> a
factorial n = product [1 .. n]

powerMod :: Integer -> Integer -> Integer -> Integer
powerMod _ 0 _ = 1
powerMod b e m = case e `divMod` 2 of
  (h, 0) -> powerMod (b * b `mod` m) h m
  (_, _) -> b * powerMod b (e - 1) m `mod` m

squareRoot :: Integer -> Integer
squareRoot n = until (\x -> x * x <= n) (\x -> (x + n `div` x) `div` 2) n

hash :: String -> Int
hash = foldl (\h c -> h * 1099511628211 + fromEnum c) 5381

main :: IO ()
main = do
  print (maxBound + 1 :: Int, minBound - 1 :: Int, abs minBound :: Int)
  mapM_ (\n -> print (factorial n :: Int, factorial (toInteger n))) [20, 21, 30]
  print (hash "overflow is well defined here", fromInteger (2 ^ 70 - 3) :: Int)
  sequence_ [print (divMod a b, quotRem a b) | a <- [7, -7 :: Int], b <- [2, -2]]
  print (divMod (-10 ^ 25) 7, quotRem (10 ^ 25) (-10 ^ 12 - 1))
  print (gcd (2 ^ 80) (6 ^ 30), lcm 12 (-18), gcd 0 0, signum (-2 ^ 99))
  print (powerMod 3 (2 ^ 89 - 2) (2 ^ 89 - 1), squareRoot (2 * 10 ^ 60))
  print (sum (map (read . pure) (show (2 ^ 500))) :: Int)
  print (0xFF, 0o17, 0XaB, 123456789012345678901234567890)
  putStrLn (showHex (2 ^ 70 - 1) " " ++ showOct 64 " " ++ showIntAtBase 2 intToDigit 37 "")
  print (readHex "1fz" :: [(Int, String)], readDec "42 left" :: [(Integer, String)])
