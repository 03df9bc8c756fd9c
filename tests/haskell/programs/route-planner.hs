-- This program finds shortest routes. It imports the modules Graph and Queue, which lie beside it.
module Main (main) where

import qualified Data.Set as Set
import Graph
import Prelude hiding (lookup)
import qualified Prelude as P
import qualified Queue as Q

roads :: Graph String
roads = Graph.fromList
  [ ("ash", "birch", 7), ("ash", "cedar", 2), ("cedar", "birch", 3), ("birch", "elm", 4)
  , ("cedar", "fir", 11), ("elm", "fir", 1), ("oak", "pine", 5) ]

routes :: Ord v => Graph v -> v -> [(v, (Int, [v]))]
routes g start = go Set.empty (Set.singleton (0, [start]))
  where
    go seen frontier = case Set.minView frontier of
      Nothing -> []
      Just ((d, path@(v : _)), rest)
        | Set.member v seen -> go seen rest
        | otherwise -> (v, (d, reverse path)) : go (Set.insert v seen) (foldr Set.insert rest onward)
        where onward = [(d + cost e, target e : path) | e <- edgesFrom g v]

lookup :: String -> (Int, [String])
lookup town = fromMaybe (-1, []) (P.lookup town (routes roads "ash"))

main :: IO ()
main = do
  print (breadthFirst roads "fir")
  print (edgesFrom roads "oak")
  mapM_ (print . lookup) ["ash", "birch", "fir", "oak"]
  print (Q.pop (Q.push 3 (Q.fromList [1, 2])), Just (Q.empty :: Q.Queue ()))
