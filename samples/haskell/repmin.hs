-- repmin: one pass puts the least leaf of a tree in place of every leaf, using its own result.
--   :start repmin (Fork (Leaf 5) (Leaf 3))
--   :reduce 2        least is a part of the result of the walk that it is given to
--   :svg repmin.svg
--   :run
data Tree = Leaf Int | Fork Tree Tree
  deriving Show

repmin :: Tree -> Tree
repmin t = new
  where (least, new) = walk least t

-- Gives the least leaf, and the tree with m in every leaf.
walk :: Int -> Tree -> (Int, Tree)
walk m (Leaf n)   = (n, Leaf m)
walk m (Fork l r) = (min a b, Fork l' r')
  where (a, l') = walk m l
        (b, r') = walk m r

-- expect: Fork (Fork (Leaf 2) (Leaf 2)) (Fork (Leaf 2) (Leaf 2))
main :: IO ()
main = print (repmin (Fork (Fork (Leaf 5) (Leaf 3)) (Fork (Leaf 2) (Leaf 7))))
