-- This follows the GCBench of Ellis, Kovac and Boehm: a tree and a list last for the whole run while
-- many smaller trees come and go. The result is the number of nodes in each phase, and the list's sum.

inputSize :: Int
inputSize = 10

data Tree = Leaf | Node Int Tree Tree

topDown :: Int -> Int -> Tree
topDown depth label
  | depth < 0 = Leaf
  | otherwise = Node label (topDown (depth - 1) (2 * label)) (topDown (depth - 1) (2 * label + 1))

bottomUp :: Int -> Int -> Tree
bottomUp depth label
  | depth < 0 = Leaf
  | otherwise = label `seq` left `seq` right `seq` Node label left right
  where
    left = bottomUp (depth - 1) (2 * label)
    right = bottomUp (depth - 1) (2 * label + 1)

countNodes :: Tree -> Int
countNodes Leaf = 0
countNodes (Node _ left right) = 1 + (countNodes left + countNodes right)

treeSize :: Int -> Int
treeSize depth = if depth < 0 then 0 else 1 + 2 * treeSize (depth - 1)

churn :: Int -> Int -> Int -> Int
churn 0 _ total = total
churn times depth total = next `seq` churn (times - 1) depth next
  where next = total + (countNodes (topDown depth times) + countNodes (bottomUp depth times))

-- Every depth gets about the same number of nodes.
shortLived :: Int -> [Int]
shortLived n = [churn (treeSize (n + 1) `quot` treeSize depth) depth 0 | depth <- [4, 6 .. n]]

run :: Int -> (Int, [Int], Int, Int)
run n =
  stretched `seq` countNodes longLived `seq` length array `seq`
    (stretched, shortLived n, countNodes longLived, sum array)
  where
    stretched = countNodes (bottomUp (n + 2) 1)
    longLived = topDown n 1
    array = [0 .. treeSize n - 1]

main :: IO ()
main = print (run inputSize)
