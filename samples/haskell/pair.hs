-- foldl' forces its accumulator. But that is a pair, and the two sums inside it pile up.
--   :start mean add [1..1000]
--   :profile                       it points at add
--   :start mean addNow [1..1000]
--   :profile                       addNow forces both sums
{-# LANGUAGE BangPatterns #-}
import Data.List (foldl')

type Totals = (Int, Int)

add, addNow :: Totals -> Int -> Totals
add    (total, count)   x = (total + x, count + 1)
addNow (!total, !count) x = (total + x, count + 1)

mean :: (Totals -> Int -> Totals) -> [Int] -> Int
mean step xs = total `div` count
  where (total, count) = foldl' step (0, 0) xs

-- expect: 500
main :: IO ()
main = print (mean add [1..1000])
