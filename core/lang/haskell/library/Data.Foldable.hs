-- Folds over any container. The class is in base-folds.hs.
module Data.Foldable
  ( Foldable (fold, foldMap, foldMap', foldr, foldr', foldl, foldl', foldr1, foldl1, toList, null,
              length, elem, maximum, minimum, sum, product)
  , foldrM, foldlM, traverse_, for_, sequenceA_, asum, mapM_, forM_, sequence_, msum
  , concat, concatMap, and, or, any, all, maximumBy, minimumBy, notElem, find
  ) where

import Base
import Control.Applicative (Alternative (..))
import Control.Monad (foldM, forM_, msum)

find :: Foldable t => (a -> Bool) -> t a -> Maybe a
find p t = search (toList t)
  where
    search []     = Nothing
    search (x:xs) = if p x then Just x else search xs

-- Of equal elements, maximumBy gives the last and minimumBy the first.
maximumBy, minimumBy :: Foldable t => (a -> a -> Ordering) -> t a -> a
maximumBy cmp t = pickBy (\x y -> if cmp x y == GT then x else y) (elementsFor "maximumBy" t)
minimumBy cmp t = pickBy (\x y -> if cmp x y == GT then y else x) (elementsFor "minimumBy" t)

pickBy :: (a -> a -> a) -> [a] -> a
pickBy better xs = foldl' better (head xs) (tail xs)

foldlM :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m b
foldlM = foldM

foldrM :: (Foldable t, Monad m) => (a -> b -> m b) -> b -> t a -> m b
foldrM f z t = foldM (flip f) z (reverse (toList t))

traverse_ :: (Foldable t, Applicative f) => (a -> f b) -> t a -> f ()
traverse_ f t = foldr (\x rest -> f x *> rest) (pure ()) t

for_ :: (Foldable t, Applicative f) => t a -> (a -> f b) -> f ()
for_ t f = traverse_ f t

sequenceA_ :: (Foldable t, Applicative f) => t (f a) -> f ()
sequenceA_ t = foldr (*>) (pure ()) t

asum :: (Foldable t, Alternative f) => t (f a) -> f a
asum t = foldr (<|>) empty t
