-- Maps, sets and arrays.
import Data.Array
import qualified Data.IntMap as IntMap
import qualified Data.IntSet as IntSet
import qualified Data.Map as Map
import qualified Data.Map.Strict as Strict
import qualified Data.Set as Set

scattered :: [Int]
scattered = take 60 (iterate (\n -> (n * 37 + 11) `mod` 101) 1)

m, n :: Map.Map Int String
m = Map.fromListWith (++) [(k `mod` 7, [c]) | (k, c) <- zip scattered ['a' .. 'l']]
n = Map.fromList [(0, "x"), (3, "y"), (9, "z")]

s, t :: Set.Set Int
s = Set.fromList scattered
t = Set.fromDistinctAscList [0, 7 .. 100]

main :: IO ()
main = do
  print (Just m, Map.toDescList n, m Map.!? 9, Map.findWithDefault "-" 3 m, Map.keysSet n)
  mapM_ print
    [ m <> n, Map.unionWith (++) m n, m Map.\\ n, Map.intersectionWith (++) m n, Map.delete 3 m
    , Map.adjust reverse 1 m, Map.alter (const (Just "new")) 8 n, Map.update (const Nothing) 0 n
    , Map.mapKeysWith (++) (`div` 3) m, Map.filterWithKey (\k _ -> odd k) m, Map.restrictKeys n t
    , Map.take 2 m, Map.drop 2 n, Map.fromAscListWith (++) [(1, "a"), (1, "b"), (2, "c")]
    , Strict.insertWith (++) 3 "w" n, Strict.unionWith (++) m n, read "fromList [(1,\"a\")]" ]
  print (Map.splitLookup 3 n, Map.lookupLT 3 n, Map.lookupGE 4 n, Map.elemAt 1 n,
         Map.lookupIndex 9 n)
  print (Map.minViewWithKey n, Map.maxView n, Map.mapAccum (\a v -> (a ++ v, a)) "" n, concat n)
  print (traverse (\v -> [v, "-"]) (Map.deleteMin n), Map.foldlWithKey (\a k _ -> 10 * a + k) 1 n)
  mapM_ print [s, Set.union s t, Set.intersection s t, t Set.\\ s, Set.map (`div` 10) s,
         foldr Set.delete s (drop 5 scattered)]
  print (Set.split 50 t, Set.partition even t, Set.lookupGT 14 t, Set.elemAt 3 t, Set.maxView t)
  print (Set.powerSet (Set.fromList "abc"), t `Set.isSubsetOf` s, Set.disjoint s t, sum t,
         maximum s)
  print (IntMap.toList (IntMap.insert (-1) 'a' (IntMap.singleton 2 'b')), IntSet.fromList [2, -1])
  let grid = array ((0, 'a'), (1, 'c')) [((i, c), replicate i c) | c <- "abc", i <- [0, 1 :: Int]]
  print (Just grid, grid ! (1, 'b'),
         fmap length (grid // [((0, 'a'), "first"), ((0, 'a'), "last")]))
  print (accumArray (+) 0 (0, 4) [(k `mod` 5, 1) | k <- scattered] :: Array Int Int)
  print (ixmap (False, True) fromEnum (listArray (0, 2) "abcd"), listArray (1, 0 :: Int) "")
  print (range ((0, 0, 0), (1, 0, 1 :: Int)) :: [(Int, Int, Int)],
         index ((1, 1), (3, 4)) (2 :: Int, 3 :: Integer))
