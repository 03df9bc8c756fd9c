-- This program indexes arrays by numbers, characters, pairs and types with derived Ix instances.
import Data.Array

data Shift = Early | Late | Night deriving (Eq, Ord, Show, Enum, Bounded, Ix)
data Slot = Slot Int Shift deriving (Eq, Ord, Show, Ix)

rota :: Array Slot Char
rota = listArray (Slot 1 Early, Slot 2 Night) (cycle "abcd")

histogram :: String -> Array Char Int
histogram s = accumArray (+) 0 ('a', 'e') [(c, 1) | c <- s, inRange ('a', 'e') c]

multiply :: Num a => Array (Int, Int) a -> Array (Int, Int) a -> Array (Int, Int) a
multiply a b = array box [((i, j), sum [a ! (i, k) * b ! (k, j) | k <- [lo .. hi]]) | (i, j) <- range box]
  where box@((lo, _), (hi, _)) = bounds a

main :: IO ()
main = do
  print rota
  print (index (bounds rota) (Slot 2 Late), rangeSize (bounds rota), inRange (Early, Late) Night)
  print (elems (rota // [(Slot d Night, '-') | d <- [1, 2]]))
  print (assocs (histogram "a decade faded badly"))
  let step = listArray ((0, 0), (1, 1)) [1, 1, 1, 0]
      line = listArray (-2, 2) [10, 20 ..] :: Array Int Int
  print (iterate (multiply step) step !! 89 ! (0, 1))
  print (ixmap (-2, 2) negate line)
  print (Just (fmap even (accum (+) line [(0, 1), (2, 3), (2, 1)])))
  print (sum line, maximum line, length rota, indices line)
  print (range ((0, 'a', False), (1, 'a', True)))
  print (listArray (1, 0) "" :: Array Int Char)
