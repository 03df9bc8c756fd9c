-- The maps of Data.Map, with functions that evaluate each value before they store it.
module Data.Map.Strict (module Data.Map.Strict, module Data.Map) where

import Base hiding (lookup, map, toList)
import qualified Base
import Data.Map hiding
  ( singleton, fromSet, fromList, fromListWith, fromListWithKey, fromAscList, fromAscListWith
  , fromDistinctAscList, insert, insertWith, insertWithKey, insertLookupWithKey, alter, alterF
  , adjust, adjustWithKey, update, updateWithKey, unionWith, unionWithKey, unionsWith
  , differenceWith, intersectionWith, intersectionWithKey, map, mapWithKey, traverseWithKey
  , mapAccum, mapAccumWithKey, mapKeysWith, mapMaybe, mapMaybeWithKey, mapEither )
import qualified Data.Map as Lazy
import Data.Map.Internal (evaluated)
import Data.Set (Set)

-- Making maps

singleton :: k -> a -> Map k a
singleton k !x = Lazy.singleton k x

fromSet :: (k -> a) -> Set k -> Map k a
fromSet f s = evaluated (Lazy.fromSet f s)

fromList :: Ord k => [(k, a)] -> Map k a
fromList pairs = Base.foldl' (\m (k, x) -> insert k x m) empty pairs

fromListWith :: Ord k => (a -> a -> a) -> [(k, a)] -> Map k a
fromListWith f pairs = Base.foldl' (\m (k, x) -> insertWith f k x m) empty pairs

fromListWithKey :: Ord k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromListWithKey f pairs = Base.foldl' (\m (k, x) -> insertWith (f k) k x m) empty pairs

fromAscList :: Eq k => [(k, a)] -> Map k a
fromAscList pairs = evaluated (Lazy.fromAscList pairs)

fromAscListWith :: Eq k => (a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWith f pairs = evaluated (Lazy.fromAscListWith f pairs)

fromDistinctAscList :: [(k, a)] -> Map k a
fromDistinctAscList pairs = evaluated (Lazy.fromDistinctAscList pairs)

-- Changing one key

insert :: Ord k => k -> a -> Map k a -> Map k a
insert k !x m = Lazy.insert k x m

insertWith :: Ord k => (a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWith f k x m = Lazy.alter (\old -> Just $! maybe x (f x) old) k m

insertWithKey :: Ord k => (k -> a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWithKey f k x m = insertWith (f k) k x m

insertLookupWithKey :: Ord k => (k -> a -> a -> a) -> k -> a -> Map k a -> (Maybe a, Map k a)
insertLookupWithKey f k x m = let !new = insertWithKey f k x m in (lookup k m, new)

alter :: Ord k => (Maybe a -> Maybe a) -> k -> Map k a -> Map k a
alter f k m = Lazy.alter (\old -> f old >>= \ !x -> Just x) k m

alterF :: (Ord k, Functor f) => (Maybe a -> f (Maybe a)) -> k -> Map k a -> f (Map k a)
alterF f k m = fmap (\new -> alter (const new) k m) (f (lookup k m))

adjust :: Ord k => (a -> a) -> k -> Map k a -> Map k a
adjust f k m = alter (fmap f) k m

adjustWithKey :: Ord k => (k -> a -> a) -> k -> Map k a -> Map k a
adjustWithKey f k m = adjust (f k) k m

update :: Ord k => (a -> Maybe a) -> k -> Map k a -> Map k a
update f k m = alter (>>= f) k m

updateWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> Map k a
updateWithKey f k m = update (f k) k m

-- Combining maps. Only the values that the function makes are evaluated.

unionWith :: Ord k => (a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWith f m n = unionWithKey (const f) m n

unionWithKey :: Ord k => (k -> a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWithKey f m n = union (intersectionWithKey f m n) (union m n)

unionsWith :: (Foldable t, Ord k) => (a -> a -> a) -> t (Map k a) -> Map k a
unionsWith f maps = Base.foldl' (unionWith f) empty maps

differenceWith :: Ord k => (a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceWith f m n = Lazy.differenceWith (\x y -> f x y >>= \ !z -> Just z) m n

intersectionWith :: Ord k => (a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWith f m n = evaluated (Lazy.intersectionWith f m n)

intersectionWithKey :: Ord k => (k -> a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWithKey f m n = evaluated (Lazy.intersectionWithKey f m n)

-- Mapping

map :: (a -> b) -> Map k a -> Map k b
map f m = evaluated (Lazy.map f m)

mapWithKey :: (k -> a -> b) -> Map k a -> Map k b
mapWithKey f m = evaluated (Lazy.mapWithKey f m)

traverseWithKey :: Applicative f => (k -> a -> f b) -> Map k a -> f (Map k b)
traverseWithKey f m = fmap evaluated (Lazy.traverseWithKey f m)

mapAccum :: (s -> a -> (s, b)) -> s -> Map k a -> (s, Map k b)
mapAccum f s m = fmap evaluated (Lazy.mapAccum f s m)

mapAccumWithKey :: (s -> k -> a -> (s, b)) -> s -> Map k a -> (s, Map k b)
mapAccumWithKey f s m = fmap evaluated (Lazy.mapAccumWithKey f s m)

mapKeysWith :: Ord j => (a -> a -> a) -> (k -> j) -> Map k a -> Map j a
mapKeysWith combine f m = fromListWith combine [(f k, x) | (k, x) <- toList m]

mapMaybe :: (a -> Maybe b) -> Map k a -> Map k b
mapMaybe f m = evaluated (Lazy.mapMaybe f m)

mapMaybeWithKey :: (k -> a -> Maybe b) -> Map k a -> Map k b
mapMaybeWithKey f m = evaluated (Lazy.mapMaybeWithKey f m)

mapEither :: (a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEither f m = case Lazy.mapEither f m of (lefts, rights) -> (evaluated lefts, evaluated rights)
