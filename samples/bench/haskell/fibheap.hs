-- A Fibonacci heap takes n keys, and each removal of the minimum is followed by four decreases.
-- The result is whether the keys came out in order, how many there were, and their checksum.
import Data.List (foldl')

inputSize :: Int
inputSize = 600

data Tree = Tree { key :: Int, degree :: Int, marked :: Bool, children :: [Tree] }

-- The smallest root comes first.
type Heap = [Tree]

addTree :: Tree -> Heap -> Heap
addTree tree (least : rest) | key tree >= key least = least : tree : rest
addTree tree heap = tree : heap

addTrees :: [Tree] -> Heap -> Heap
addTrees [] heap = heap
addTrees (tree : trees) heap = addTrees trees (addTree tree heap)

insertAll :: [Int] -> Heap
insertAll = foldl' (\heap k -> addTree (Tree k 0 False []) heap) []

adopt :: Tree -> Tree -> Tree
adopt parent child =
  Tree (key parent) (degree parent + 1) False (child { marked = False } : children parent)

link :: Tree -> Tree -> Tree
link a b = if key b < key a then adopt b a else adopt a b

-- The table holds at most one tree of each degree, lowest degree first.
enter :: Tree -> [Tree] -> [Tree]
enter tree [] = [tree]
enter tree table@(first : rest)
  | degree tree < degree first = tree : table
  | degree tree == degree first = enter (link tree first) rest
  | otherwise = first : enter tree rest

deleteMin :: Heap -> Heap
deleteMin [] = []
deleteMin (least : rest) = addTrees (foldl' (flip enter) [] (children least ++ rest)) []

without :: Int -> [a] -> [a]
without _ [] = []
without 0 (_ : xs) = xs
without index (x : xs) = x : without (index - 1) xs

-- The digits of the path choose the way down to a node, whose key moves half way to the bound.
-- The result pairs what is left in the place of the tree with the trees that were cut.
decrease :: Tree -> Int -> Int -> Int -> (Maybe Tree, [Tree])
decrease tree path bound parentKey
  | degree tree /= 0 && path `rem` 4 /= 0 = decreaseBelow tree (path `quot` 4) bound
  | key lowered < parentKey = (Nothing, [lowered])
  | otherwise = (Just lowered, [])
  where lowered = tree { key = (bound + key tree) `quot` 2 }

decreaseBelow :: Tree -> Int -> Int -> (Maybe Tree, [Tree])
decreaseBelow (Tree k d mark below) path bound =
  case decrease (below !! index) (path `quot` d) bound k of
    (Just child, cut) -> (Just (Tree k d mark (child : others)), cut)
    (Nothing, cut)
      | mark -> (Nothing, bereft : cut)
      | otherwise -> (Just bereft, cut)
  where
    index = path `rem` d
    others = without index below
    bereft = Tree k (d - 1) True others

decreaseKey :: Int -> Heap -> Int -> Heap
decreaseKey _ [] _ = []
decreaseKey bound heap path =
  case decrease (heap !! index) (path `quot` roots) bound bound of
    (kept, cut) -> addTrees (maybe cut (: cut) kept) (without index heap)
  where
    roots = length heap
    index = path `rem` roots

drain :: Heap -> [Int] -> [Int]
drain [] _ = []
drain heap@(tree : _) paths =
  least : drain (foldl (decreaseKey least) (deleteMin heap) (take 4 paths)) (drop 4 paths)
  where least = key tree

sorted :: [Int] -> Bool
sorted (x : rest@(y : _)) = x <= y && sorted rest
sorted _ = True

randoms :: Int -> [Int]
randoms seed = next `seq` (next : randoms next)
  where next = seed * 48271 `rem` 2147483647

checksum :: [Int] -> Int
checksum = foldl' (\total x -> (total * 31 + x) `rem` 1000003) 0

run :: Int -> (Bool, Int, Int)
run n = (sorted keys, length keys, checksum keys)
  where keys = drain (insertAll (take n (randoms 2017))) (randoms 1987)

main :: IO ()
main = print (run inputSize)
