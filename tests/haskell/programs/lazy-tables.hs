-- This program solves dynamic programming problems with lazy arrays whose entries refer to each other.
import Data.Array

tabulate :: Ix i => (i, i) -> (i -> a) -> Array i a
tabulate box f = array box [(i, f i) | i <- range box]

distance :: String -> String -> Int
distance xs ys = table ! (0, 0)
  where
    (m, n) = (length xs, length ys)
    table = tabulate ((0, 0), (m, n)) cell
    cell (i, j)
      | i == m = n - j
      | j == n = m - i
      | xs !! i == ys !! j = table ! (i + 1, j + 1)
      | otherwise = 1 + minimum (map (table !) [(i + 1, j), (i, j + 1), (i + 1, j + 1)])

knapsack :: [(String, Int, Int)] -> Int -> (Int, [String])
knapsack items limit = best ! limit
  where
    best = tabulate (0, limit) $ \room -> maximum $
      (0, []) : [(v + worth, name : names) | (name, w, worth) <- items, w <= room, let (v, names) = best ! (room - w)]

catalan :: Array Int Integer
catalan = tabulate (0, 50) entry
  where entry 0 = 1
        entry n = sum [catalan ! k * catalan ! (n - 1 - k) | k <- [0 .. n - 1]]

main :: IO ()
main = do
  print [distance a b | (a, b) <- [("lantern", "pattern"), ("", "abc"), ("evaluation", "revolution")]]
  print (knapsack [("tent", 7, 16), ("stove", 3, 7), ("map", 2, 4)] 23)
  print (take 10 (elems catalan), catalan ! 50)
