-- This lists the permutations of 1..n in Zaks's order, where each is the one before it with a prefix
-- reversed. The result is their number, the sum of all their elements, and the last of them.
import Data.List (foldl')

inputSize :: Int
inputSize = 7

-- The lengths of the prefixes to reverse are those for n - 1, n times over, with n in between.
flips :: Int -> [Int]
flips n = if n < 2 then [] else repeatBetween (flips (n - 1)) n n

repeatBetween :: [a] -> a -> Int -> [a]
repeatBetween xs _ 1 = xs
repeatBetween xs separator times = xs ++ separator : repeatBetween xs separator (times - 1)

reverseOnto :: Int -> [a] -> [a] -> [a]
reverseOnto 0 _ rest = rest
reverseOnto _ [] rest = rest
reverseOnto count (x : xs) rest = reverseOnto (count - 1) xs (x : rest)

flipPrefix :: [a] -> Int -> [a]
flipPrefix xs count = reverseOnto count xs (drop count xs)

permutations :: [a] -> [[a]]
permutations xs = scanl flipPrefix xs (flips (length xs))

run :: Int -> (Int, Int, [Int])
run n = (length orders, foldl' (\total xs -> total + sum xs) 0 orders, last orders)
  where orders = permutations [1 .. n]

main :: IO ()
main = print (run inputSize)
