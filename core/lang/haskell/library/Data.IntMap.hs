-- Maps whose keys are of type Int. Unlike GHC's, they are the maps of Data.Map under another name.
module Data.IntMap (IntMap, Key, module Data.Map) where

import Base (Int)
import Data.Map hiding (Map, deleteAt, drop, elemAt, findIndex, lookupIndex, splitAt, take)
import qualified Data.Map as Map (Map)

type IntMap = Map.Map Key

type Key = Int
