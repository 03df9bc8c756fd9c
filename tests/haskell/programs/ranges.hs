-- This program enumerates numbers, characters and its own types, and combines them in comprehensions.
import Data.Ratio

data Day = Mon | Tue | Wed | Thu | Fri | Sat | Sun
  deriving (Show, Eq, Ord, Enum, Bounded)

next :: (Eq a, Enum a, Bounded a) => a -> a
next x = if x == maxBound then minBound else succ x

triples :: Int -> [(Int, Int, Int)]
triples n = [(a, b, c) | c <- [1 .. n], b <- [1 .. c], a <- [1 .. b], a * a + b * b == c * c]

main :: IO ()
main = do
  print ([1 .. 5], [5 .. 1], [10, 8 .. 1], [-3, -1 .. 4])
  print (take 3 [7, 7 .. 7], take 3 [0, -5 ..])
  print [maxBound - 2 :: Int ..]
  print (['a' .. 'f'], ['a', 'd' .. 'z'], ['9', '8' .. '0'], take 3 ['x' ..])
  print [1.0 .. 3.5]
  print [0.1, 0.2 .. 0.5]
  print [2, 1.5 .. 0 :: Double]
  print [1 % 2, 1 .. 2]
  print ([Mon ..], [Tue .. Thu], [Mon, Wed ..], [Fri, Thu ..])
  print ([False ..], [LT ..], [() ..])
  print (map next [Sat, Sun], next True, pred 'b', toEnum 3 :: Day, fromEnum Sun)
  print (minBound :: (Day, Bool), maxBound :: Char)
  print (triples 20)
  print [[r * c | c <- [1 .. r]] | r <- [1 .. 4]]
  print [(d, n) | (d, n) <- zip [Mon ..] [1 ..], let rest = d >= Sat, rest || n == 1]
  print [x | x <- "ab", x <- [x, succ x]]
  print ((1, 'a', "b", Sun, 2.5) < (1, 'a', "b", Sun, 3), maxBound :: (Bool, Day, (), Ordering, Bool))
