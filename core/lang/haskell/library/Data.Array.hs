-- Immutable arrays. The machine has no vectors, so an array is a balanced tree, and indexing takes
-- logarithmic time. As in GHC, an array is strict in its bounds and indices and lazy in its
-- elements, so an element may be defined by others.
module Data.Array
  ( Ix (range, index, inRange, rangeSize), Array, array, listArray, accumArray
  , (!), bounds, indices, elems, assocs, (//), accum, ixmap
  ) where

import Base
import Control.DeepSeq (NFData (rnf))

infixl 9 !, //

data Array i e = Array !(i, i) !(Tree e)

-- The leaves are numbered from 0. A fork has the number of the first leaf on its right.
data Tree e = Empty | Leaf e | Fork !Int !(Tree e) !(Tree e)
  deriving (Functor, Foldable, Traversable)

leafAt :: Tree e -> Int -> e
leafAt (Fork middle left right) n = if n < middle then leafAt left n else leafAt right n
leafAt (Leaf x)                 _ = x
leafAt Empty                    _ = error "Error in array index"

-- The function is given the old element, and makes the new leaf.
replaceLeaf :: (e -> Tree e) -> Int -> Tree e -> Tree e
replaceLeaf f n (Fork middle left right)
  | n < middle = Fork middle (replaceLeaf f n left) right
  | otherwise  = Fork middle left (replaceLeaf f n right)
replaceLeaf f _ (Leaf x) = f x
replaceLeaf _ _ Empty    = Empty

-- Makes the leaves from low up to but not including high, and gives back the unused elements.
build :: Int -> Int -> [e] -> (Tree e, [e])
build low high xs
  | high <= low     = (Empty, xs)
  | high == low + 1 = case xs of
      y:ys -> (Leaf y, ys)
      []   -> (Leaf (error "(Array.!): undefined array element"), [])
  | otherwise =
      let !middle = (low + high) `quot` 2
          !(left, ys) = build low middle xs
          !(right, zs) = build middle high ys
          !tree = Fork middle left right
      in (tree, zs)

-- Making arrays

listArray :: Ix i => (i, i) -> [e] -> Array i e
listArray limits xs = Array limits (fst (build 0 (rangeSize limits) xs))

-- Most lists of associations are in order, and those need no search for each leaf.
array :: Ix i => (i, i) -> [(i, e)] -> Array i e
array limits pairs
  | areInOrder 0 pairs = listArray limits [x | (_, x) <- pairs]
  | otherwise          = listArray limits [] // pairs
  where
    areInOrder _ []              = True
    areInOrder n ((i, _) : rest) = index limits i == n && areInOrder (n + 1) rest

accumArray :: Ix i => (e -> a -> e) -> e -> (i, i) -> [(i, a)] -> Array i e
accumArray f z limits pairs = accum f (listArray limits (repeat z)) pairs

(//) :: Ix i => Array i e -> [(i, e)] -> Array i e
Array limits tree // pairs = Array limits (foldl' store tree pairs)
  where store t (i, x) = let !n = index limits i in replaceLeaf (\_ -> Leaf x) n t

-- Each result of the function is evaluated.
accum :: Ix i => (e -> a -> e) -> Array i e -> [(i, a)] -> Array i e
accum f (Array limits tree) pairs = Array limits (foldl' add tree pairs)
  where add t (i, x) = let !n = index limits i in replaceLeaf (\old -> Leaf $! f old x) n t

ixmap :: (Ix i, Ix j) => (i, i) -> (i -> j) -> Array j e -> Array i e
ixmap limits f a = listArray limits [a ! f i | i <- range limits]

-- Taking them apart

(!) :: Ix i => Array i e -> i -> e
Array limits tree ! i = let !n = index limits i in leafAt tree n

bounds :: Array i e -> (i, i)
bounds (Array limits _) = limits

indices :: Ix i => Array i e -> [i]
indices a = range (bounds a)

elems :: Array i e -> [e]
elems (Array _ tree) = toList tree

assocs :: Ix i => Array i e -> [(i, e)]
assocs a = zip (indices a) (elems a)

instance (Ix i, Eq e) => Eq (Array i e) where
  a == b = (null a && null b) || (bounds a == bounds b && elems a == elems b)

instance (Ix i, Ord e) => Ord (Array i e) where
  compare a b = compare (assocs a) (assocs b)

instance (Ix i, Show i, Show e) => Show (Array i e) where
  showsPrec p a = showParen (p > 10)
    (showString "array " . showsPrec 11 (bounds a) . showChar ' ' . showsPrec 11 (assocs a))

instance (Ix i, Read i, Read e) => Read (Array i e) where
  readsPrec p = readParen (p > 10) (\s ->
    [(array limits pairs, u) | (limits, t) <- readsNamed "array" s, (pairs, u) <- reads t])

instance Functor (Array i) where
  fmap f (Array limits tree) = Array limits (fmap f tree)

instance Foldable (Array i) where
  foldr f z (Array _ tree) = foldr f z tree

instance Traversable (Array i) where
  traverse f (Array limits tree) = fmap (Array limits) (traverse f tree)

instance (NFData i, NFData e) => NFData (Array i e) where
  rnf a = rnf (bounds a) `seq` rnf (elems a)
