-- The maps of Data.IntMap, with functions that evaluate each value before they store it.
module Data.IntMap.Strict (IntMap, Key, module Data.Map.Strict) where

import Data.IntMap (IntMap, Key)
import Data.Map.Strict hiding (Map, deleteAt, drop, elemAt, findIndex, lookupIndex, splitAt, take)
