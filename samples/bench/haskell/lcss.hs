-- This finds a longest common subsequence of two sequences of n letters by Hirschberg's algorithm,
-- which keeps one row of the table at a time. The result is its length and its checksum.
import Data.List (foldl')

inputSize :: Int
inputSize = 150

-- Entry j of a row is the length of the answer for the xs so far and the first j of the ys.
nextRow :: Int -> [Int] -> [Int] -> Int -> [Int]
nextRow x ys above left = left : case (ys, above) of
  (y : ys', diagonal : above') ->
    let entry = if x == y then diagonal + 1 else max left (head above')
     in entry `seq` nextRow x ys' above' entry
  _ -> []

-- Each row is finished before the next begins, or the whole table would pile up as closures.
fillRows :: [Int] -> [Int] -> [Int] -> [Int]
fillRows [] _ row = row
fillRows (x : xs) ys row = last next `seq` fillRows xs ys next
  where next = nextRow x ys row 0

lastRow :: [Int] -> [Int] -> [Int]
lastRow xs ys = fillRows xs ys (0 : map (const 0) ys)

-- This finds where to cut the ys so that the answers for the two halves add up to the most.
bestCut :: [Int] -> [Int] -> Int -> Int -> Int -> Int
bestCut (f : forward) (b : backward) index best bestIndex
  | total > best = bestCut forward backward (index + 1) total index
  | otherwise = bestCut forward backward (index + 1) best bestIndex
  where total = f + b
bestCut _ _ _ _ bestIndex = bestIndex

lcss :: [Int] -> [Int] -> [Int]
lcss [] _ = []
lcss _ [] = []
lcss xs@[x] ys = if x `elem` ys then xs else []
lcss xs ys = lcss front (take cut ys) ++ lcss back (drop cut ys)
  where
    half = length xs `quot` 2
    front = take half xs
    back = drop half xs
    forward = lastRow front ys
    backward = reverse (lastRow (reverse back) (reverse ys))
    cut = bestCut forward backward 0 (-1) 0

letters :: Int -> Int -> [Int]
letters 0 _ = []
letters n seed = next `rem` 4 : letters (n - 1) next
  where next = seed * 48271 `rem` 2147483647

checksum :: [Int] -> Int
checksum = foldl' (\total x -> (total * 31 + x) `rem` 1000003) 0

run :: Int -> (Int, Int)
run n = (length common, checksum common)
  where common = lcss (letters n 1975) (letters n 2017)

main :: IO ()
main = print (run inputSize)
