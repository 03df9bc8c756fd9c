-- Sets of Int. Unlike GHC's, they are the sets of Data.Set under another name.
module Data.IntSet (IntSet, module Data.Set) where

import Base (Int)
import Data.Set hiding
  (Set, cartesianProduct, deleteAt, drop, elemAt, findIndex, lookupIndex, powerSet, splitAt, take)
import qualified Data.Set as Set (Set)

type IntSet = Set.Set Int
