-- This program ties knots: its structures are defined in terms of their own results.
import Data.Function (fix)

data Tree = Tip Int | Fork Tree Tree deriving Show

-- One pass replaces every tip with the least of them.
flatten :: Tree -> Tree
flatten tree = result
  where
    (result, least) = walk tree
    walk (Tip n) = (Tip least, n)
    walk (Fork l r) = let (l', a) = walk l; (r', b) = walk r in (Fork l' r', min a b)

data Ring a = Ring { before :: Ring a, here :: a, after :: Ring a }

ring :: [a] -> Ring a
ring xs = first
  where
    (first, final) = link final xs first
    link prev [] next = (next, prev)
    link prev (y : ys) next = let node = Ring prev y rest
                                  (rest, end) = link node ys next
                              in (node, end)

sheet :: [[Int] -> Int] -> [Int]
sheet cells = let values = map ($ values) cells in values

main :: IO ()
main = do
  print (flatten (Fork (Fork (Tip 5) (Tip (-2))) (Tip 9)))
  let r = ring "knot"
  putStrLn (map here (take 10 (iterate after r)))
  putStrLn (map here (take 10 (iterate before r)))
  print (sheet [(!! 2), \v -> head v * 2, const 21, sum . take 3, length])
  print (fix (\go n -> if n < 2 then 1 else n * go (n - 1)) 10, take 6 (fix ((1 :) . map (* 2))))
  let evens = 0 : map succ odds
      odds = map succ evens
  print (take 5 (zip evens odds))
