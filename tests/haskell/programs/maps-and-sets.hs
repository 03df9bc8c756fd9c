-- This program turns a nondeterministic automaton into a deterministic one with maps and sets.
import Data.Map (Map)
import qualified Data.Map as M
import Data.Set (Set)
import qualified Data.Set as S

-- The automaton accepts words whose last letter but one is an a.
moves :: Map (Int, Char) (Set Int)
moves = S.fromList <$> M.fromList [((0, 'a'), [0, 1]), ((0, 'b'), [0]), ((1, 'a'), [2]), ((1, 'b'), [2])]

step :: Set Int -> Char -> Set Int
step states c = S.unions [M.findWithDefault S.empty (s, c) moves | s <- S.elems states]

subsets :: Map (Set Int) [Set Int]
subsets = go M.empty [S.singleton 0]
  where
    go table [] = table
    go table (s : rest)
      | s `M.member` table = go table rest
      | otherwise = let ts = map (step s) "ab" in go (M.insert s ts table) (ts ++ rest)

main :: IO ()
main = do
  mapM_ print (M.toList subsets)
  print (filter (S.member 2 . foldl step (S.singleton 0)) (sequence (replicate 3 "ab")))
  let stock = M.fromList (zip "pqrs" [4, 0, 7, 2])
      (small, large) = S.partition (< 4) (S.map (`mod` 7) (S.fromList [10, 20 .. 60]))
  print (M.alter (fmap succ) 'p' (M.alter (const Nothing) 'q' stock))
  print (M.partition even stock, M.lookupMin stock, M.lookupMax (M.delete 's' stock))
  print (M.foldrWithKey (\k n s -> replicate n k ++ s) "" stock, sum stock, M.keysSet stock)
  print (M.mapWithKey (,) (M.difference stock (M.singleton 'r' ())), M.unionWith (+) stock stock)
  print (M.mapMaybe (\n -> if n > 2 then Just (-n) else Nothing) stock)
  print (small, S.findMax large, S.intersection small large, small `S.isSubsetOf` S.union small large)
