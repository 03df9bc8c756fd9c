-- Two tables of n records are indexed by key in search trees, and records with equal keys are paired
-- up in a third. The result is the number of rows in the join and a checksum of their amounts.
import Data.List (foldl')

inputSize :: Int
inputSize = 1000

data Record = Record { key :: Int, quantity :: Int, price :: Int }

-- A node holds all the rows with one key.
data Tree a = Empty | Node Int [a] (Tree a) (Tree a)

table :: Int -> Int -> Int -> [Record]
table 0 _ _ = []
table count keys seed = Record (next `rem` keys) (next `rem` 97) (next `rem` 1009) : table (count - 1) keys next
  where next = seed * 48271 `rem` 2147483647

insert :: Int -> a -> Tree a -> Tree a
insert k row Empty = Node k [row] Empty Empty
insert k row (Node here rows left right)
  | k < here = Node here rows (insert k row left) right
  | k > here = Node here rows left (insert k row right)
  | otherwise = Node k (row : rows) left right

rowsAt :: Int -> Tree a -> [a]
rowsAt _ Empty = []
rowsAt k (Node here rows left right)
  | k < here = rowsAt k left
  | k > here = rowsAt k right
  | otherwise = rows

index :: [Record] -> Tree Record
index = foldl' (\tree record -> insert (key record) record tree) Empty

-- A node goes in before its subtrees: in order of key, the result would be one long branch.
join :: Tree a -> Tree b -> Tree (a, b) -> Tree (a, b)
join Empty _ result = result
join (Node k rows left right) inner result = larger `seq` join right inner (join left inner larger)
  where
    matches = rowsAt k inner
    larger = foldl (flip (insert k)) result [(row, match) | row <- rows, match <- matches]

rowsInOrder :: Tree a -> [a] -> [a]
rowsInOrder Empty later = later
rowsInOrder (Node _ rows left right) later = rowsInOrder left (rows ++ rowsInOrder right later)

checksum :: [Int] -> Int
checksum = foldl' (\total x -> (total * 31 + x) `rem` 1000003) 0

run :: Int -> (Int, Int)
run n = (length rows, checksum [quantity order * price offer | (order, offer) <- rows])
  where
    orders = index (table n (2 * n) 1970)
    offers = index (table n (2 * n) 2017)
    rows = rowsInOrder (join orders offers Empty) []

main :: IO ()
main = print (run inputSize)
