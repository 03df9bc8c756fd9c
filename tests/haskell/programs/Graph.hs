-- This module provides weighted graphs and breadth-first search for route-planner.hs.
module Graph
  ( Graph
  , Edge (..)
  , fromList
  , edgesFrom
  , breadthFirst
  , module Data.Maybe
  ) where

import qualified Data.Map as Map
import Data.Maybe (fromMaybe)
import Queue hiding (fromList)

data Edge v = Edge { target :: v, cost :: Int } deriving Show

newtype Graph v = Graph (Map.Map v [Edge v])

fromList :: Ord v => [(v, v, Int)] -> Graph v
fromList roads = Graph (Map.fromListWith (++) (concat [[(a, [Edge b n]), (b, [Edge a n])] | (a, b, n) <- roads]))

edgesFrom :: Ord v => Graph v -> v -> [Edge v]
edgesFrom (Graph m) v = fromMaybe [] (Map.lookup v m)

breadthFirst :: Ord v => Graph v -> v -> [v]
breadthFirst g start = go [] (push start empty)
  where
    go seen queue = case pop queue of
      Nothing -> []
      Just (v, rest)
        | v `elem` seen -> go seen rest
        | otherwise -> v : go (v : seen) (foldr (push . target) rest (edgesFrom g v))
