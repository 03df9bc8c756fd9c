-- Maps.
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

main :: IO ()
main = do
  print (Just m, Map.toDescList n, m Map.!? 9, Map.findWithDefault "-" 3 m, Map.keysSet n)
  mapM_ print
    [ m <> n, Map.unionWith (++) m n, m Map.\\ n, Map.intersectionWith (++) m n, Map.delete 3 m
    , Map.adjust reverse 1 m, Map.alter (const (Just "new")) 8 n, Map.update (const Nothing) 0 n
    , Map.mapKeysWith (++) (`div` 3) m, Map.filterWithKey (\k _ -> odd k) m
    , Map.restrictKeys n (Set.fromList [0, 7])
    , Map.take 2 m, Map.drop 2 n, Map.fromAscListWith (++) [(1, "a"), (1, "b"), (2, "c")]
    , Strict.insertWith (++) 3 "w" n, Strict.unionWith (++) m n, read "fromList [(1,\"a\")]" ]
  print (Map.splitLookup 3 n, Map.lookupLT 3 n, Map.lookupGE 4 n, Map.elemAt 1 n,
         Map.lookupIndex 9 n)
  print (Map.minViewWithKey n, Map.maxView n, Map.mapAccum (\a v -> (a ++ v, a)) "" n, concat n)
  print (traverse (\v -> [v, "-"]) (Map.deleteMin n), Map.foldlWithKey (\a k _ -> 10 * a + k) 1 n)
  print (IntMap.toList (IntMap.insert (-1) 'a' (IntMap.singleton 2 'b')), IntSet.fromList [2, -1])
