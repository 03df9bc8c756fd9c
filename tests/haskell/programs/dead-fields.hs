-- Each line of output uses only a part of a structure, so that a collector may drop the rest.
-- It is short enough to be run whole with a collection before every step.
data Row = Row { key :: Int, left :: [Int], right :: [Int], note :: String }
data Tree = Leaf | Node Tree Int Tree
data Wrapped = Wrapped Row

row :: Int -> Row
row n = Row (n + 1) [n .. n + 2] [n * 2, n * 3] (replicate n 'x')

tree :: Int -> Tree
tree 0 = Leaf
tree n = Node (tree (n - 1)) (n * n) (tree (n `div` 2))

depth, total :: Tree -> Int
depth Leaf = 0
depth (Node l _ _) = 1 + depth l
total Leaf = 0
total (Node _ n r) = n + total r

unwrap :: Wrapped -> Row
unwrap (Wrapped r) = r

-- Two holders ask for different fields of one cell.
both :: Row -> Row -> Int
both a b = key a + sum (left a) + length (note b) + sum (right b)

-- `copy` is updated with a copy of `original`, which then loses the fields that only `copy` needs.
copies :: Row -> Int
copies original = original `seq` copy `seq` key original + length (left original) + sum (right copy) + key original
  where copy = unwrap (Wrapped original)

lazily :: Row -> (Int, Int)
lazily ~(Row k _ r _) = (k, last r)

main :: IO ()
main = do
  print (sum (right (row 1)))
  print (let t = tree 4 in depth t + total t)
  print (let r = row 2 in r `seq` both r r)
  print (copies (row 3))
  print (lazily (row 4))
  print (map (head . left) [row 5, (row 6) { note = undefined }])
  print (let r = row 7; f = \n -> n + sum (left r) in map f [1, 2])
