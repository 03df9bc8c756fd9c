-- A tree that is only measured: its shape is live, and the labels in it are dead from the start.
--   :start shape (build 1 3)
--   :reduce 2
--   :live t          left and right, but never label
--   :svg tree.svg
--   :start shape (build 1 500)
--   :minheap trim+ lgc+
data Tree = Leaf | Node { left :: Tree, label :: Integer, right :: Tree }

-- A balanced tree of the cubes of lo to hi.
build :: Integer -> Integer -> Tree
build lo hi
  | lo > hi   = Leaf
  | otherwise = Node (build lo (mid - 1)) (mid ^ 3) (build (mid + 1) hi)
  where mid = (lo + hi) `div` 2

size, depth :: Tree -> Int
size Leaf         = 0
size (Node l _ r) = size l + 1 + size r

depth Leaf         = 0
depth (Node l _ r) = 1 + max (depth l) (depth r)

shape :: Tree -> [Int]
shape t = [size t, depth t]

-- expect: [500,9]
main :: IO ()
main = print (shape (build 1 500))
