-- Sets, arrays and trees.
import Data.Array
import qualified Data.Set as Set
import Data.Tree

scattered :: [Int]
scattered = take 60 (iterate (\n -> (n * 37 + 11) `mod` 101) 1)

s, t :: Set.Set Int
s = Set.fromList scattered
t = Set.fromDistinctAscList [0, 7 .. 100]

main :: IO ()
main = do
  mapM_ print [s, Set.union s t, Set.intersection s t, t Set.\\ s, Set.map (`div` 10) s,
         foldr Set.delete s (drop 5 scattered)]
  print (Set.split 50 t, Set.partition even t, Set.lookupGT 14 t, Set.elemAt 3 t, Set.maxView t)
  print (Set.powerSet (Set.fromList "abc"), t `Set.isSubsetOf` s, Set.disjoint s t, sum t,
         maximum s)
  let grid = array ((0, 'a'), (1, 'c')) [((i, c), replicate i c) | c <- "abc", i <- [0, 1 :: Int]]
  print (Just grid, grid ! (1, 'b'),
         fmap length (grid // [((0, 'a'), "first"), ((0, 'a'), "last")]))
  print (accumArray (+) 0 (0, 4) [(k `mod` 5, 1) | k <- scattered] :: Array Int Int)
  print (ixmap (False, True) fromEnum (listArray (0, 2) "abcd"), listArray (1, 0 :: Int) "")
  print (range ((0, 0, 0), (1, 0, 1 :: Int)) :: [(Int, Int, Int)],
         index ((1, 1), (3, 4)) (2 :: Int, 3 :: Integer))
  let tree = unfoldTree (\n -> (n, [d | d <- [2 .. n - 1], n `mod` d == 0])) (12 :: Int)
  putStr (drawTree (fmap show tree))
  print (levels tree, flatten tree, foldTree (\_ ds -> 1 + sum ds) tree :: Int, pure () :: Tree ())
