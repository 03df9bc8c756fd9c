-- Finite maps, which are strict in their keys and lazy in their values. The tree and its balancing
-- are in Data.Map.Internal.
module Data.Map
  ( Map, empty, singleton, fromSet, fromList, fromListWith, fromListWithKey
  , fromAscList, fromAscListWith, fromDistinctAscList
  , insert, insertWith, insertWithKey, insertLookupWithKey
  , delete, adjust, adjustWithKey, update, updateWithKey, alter, alterF
  , lookup, (!?), (!), findWithDefault, member, notMember, lookupLT, lookupGT, lookupLE, lookupGE
  , null, size, union, unionWith, unionWithKey, unions, unionsWith, difference, (\\), differenceWith
  , intersection, intersectionWith, intersectionWithKey, disjoint, isSubmapOf, isSubmapOfBy
  , map, mapWithKey, traverseWithKey, mapAccum, mapAccumWithKey
  , mapKeys, mapKeysWith, mapKeysMonotonic
  , foldr, foldl, foldrWithKey, foldlWithKey, foldMapWithKey
  , foldr', foldl', foldrWithKey', foldlWithKey'
  , elems, keys, assocs, keysSet, toList, toAscList, toDescList
  , filter, filterWithKey, restrictKeys, withoutKeys, partition, partitionWithKey
  , takeWhileAntitone, dropWhileAntitone, mapMaybe, mapMaybeWithKey, mapEither, split, splitLookup
  , lookupIndex, findIndex, elemAt, deleteAt, take, drop, splitAt
  , lookupMin, lookupMax, findMin, findMax, deleteMin, deleteMax, deleteFindMin, deleteFindMax
  , minView, maxView, minViewWithKey, maxViewWithKey
  ) where

import Base hiding (drop, filter, foldl, foldl', foldr, foldr', lookup, map, null, splitAt, take,
                    toList)
import qualified Base
import Control.DeepSeq (NFData (rnf))
import Data.Map.Internal
import Data.Maybe (fromMaybe, isJust)
import Data.Set (Set)
import qualified Data.Set as Set

infixl 9 !, !?, \\

-- Making maps

empty :: Map k a
empty = Tip

singleton :: k -> a -> Map k a
singleton k x = Bin 1 k x Tip Tip

fromSet :: (k -> a) -> Set k -> Map k a
fromSet f s = fromDistinctAscList [(k, f k) | k <- Set.toList s]

fromList :: Ord k => [(k, a)] -> Map k a
fromList pairs = Base.foldl' (\m (k, x) -> insert k x m) Tip pairs

fromListWith :: Ord k => (a -> a -> a) -> [(k, a)] -> Map k a
fromListWith f pairs = Base.foldl' (\m (k, x) -> insertWith f k x m) Tip pairs

fromListWithKey :: Ord k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromListWithKey f pairs = Base.foldl' (\m (k, x) -> insertWith (f k) k x m) Tip pairs

fromAscList :: Eq k => [(k, a)] -> Map k a
fromAscList pairs = fromAscListWith const pairs

fromAscListWith :: Eq k => (a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWith f pairs = fromDistinctAscList (combine pairs)
  where
    combine ((j, x) : (k, y) : rest) | j == k = combine ((k, f y x) : rest)
    combine (pair : rest) = pair : combine rest
    combine []            = []

fromDistinctAscList :: [(k, a)] -> Map k a
fromDistinctAscList list = fst (build (length list) list)
  where
    build :: Int -> [(j, b)] -> (Map j b, [(j, b)])
    build 0 pairs = (Tip, pairs)
    build n pairs =
      let !(l, (k, x) : others) = build (n `quot` 2) pairs
          !(r, rest) = build (n - 1 - n `quot` 2) others
          !m = Bin n k x l r
      in (m, rest)

-- Changing one key

insert :: Ord k => k -> a -> Map k a -> Map k a
insert k x Tip = singleton k x
insert k x (Bin n j y l r) = case compare k j of
  LT -> balance j y (insert k x l) r
  GT -> balance j y l (insert k x r)
  EQ -> Bin n k x l r

-- The function is given the new value and then the old one.
insertWith :: Ord k => (a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWith _ k x Tip = singleton k x
insertWith f k x (Bin n j y l r) = case compare k j of
  LT -> balance j y (insertWith f k x l) r
  GT -> balance j y l (insertWith f k x r)
  EQ -> Bin n k (f x y) l r

insertWithKey :: Ord k => (k -> a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWithKey f k x m = insertWith (f k) k x m

insertLookupWithKey :: Ord k => (k -> a -> a -> a) -> k -> a -> Map k a -> (Maybe a, Map k a)
insertLookupWithKey f k x m = (lookup k m, insertWithKey f k x m)

alter :: Ord k => (Maybe a -> Maybe a) -> k -> Map k a -> Map k a
alter f !k Tip = maybe Tip (singleton k) (f Nothing)
alter f k (Bin n j y l r) = case compare k j of
  LT -> balance j y (alter f k l) r
  GT -> balance j y l (alter f k r)
  EQ -> case f (Just y) of
    Just x  -> Bin n j x l r
    Nothing -> link2 l r

alterF :: (Ord k, Functor f) => (Maybe a -> f (Maybe a)) -> k -> Map k a -> f (Map k a)
alterF f k m = fmap (\new -> alter (const new) k m) (f (lookup k m))

delete :: Ord k => k -> Map k a -> Map k a
delete k m = alter (const Nothing) k m

adjust :: Ord k => (a -> a) -> k -> Map k a -> Map k a
adjust f k m = alter (fmap f) k m

adjustWithKey :: Ord k => (k -> a -> a) -> k -> Map k a -> Map k a
adjustWithKey f k m = adjust (f k) k m

update :: Ord k => (a -> Maybe a) -> k -> Map k a -> Map k a
update f k m = alter (>>= f) k m

updateWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> Map k a
updateWithKey f k m = update (f k) k m

-- Queries

null :: Map k a -> Bool
null Tip = True
null _   = False

lookup :: Ord k => k -> Map k a -> Maybe a
lookup !_ Tip = Nothing
lookup k (Bin _ j x l r) = case compare k j of
  LT -> lookup k l
  GT -> lookup k r
  EQ -> Just x

(!?) :: Ord k => Map k a -> k -> Maybe a
m !? k = lookup k m

(!) :: Ord k => Map k a -> k -> a
m ! k = case lookup k m of
  Just x  -> x
  Nothing -> error "Map.!: given key is not an element in the map"

findWithDefault :: Ord k => a -> k -> Map k a -> a
findWithDefault z k m = fromMaybe z (lookup k m)

member, notMember :: Ord k => k -> Map k a -> Bool
member k m = isJust (lookup k m)
notMember k m = not (member k m)

lookupLT, lookupGT, lookupLE, lookupGE :: Ord k => k -> Map k a -> Maybe (k, a)
lookupLT k m = lookupMax (takeWhileAntitone (< k) m)
lookupLE k m = lookupMax (takeWhileAntitone (<= k) m)
lookupGT k m = lookupMin (dropWhileAntitone (<= k) m)
lookupGE k m = lookupMin (dropWhileAntitone (< k) m)

disjoint :: Ord k => Map k a -> Map k b -> Bool
disjoint m n = null (intersection m n)

isSubmapOf :: (Ord k, Eq a) => Map k a -> Map k a -> Bool
isSubmapOf m n = isSubmapOfBy (==) m n

isSubmapOfBy :: Ord k => (a -> b -> Bool) -> Map k a -> Map k b -> Bool
isSubmapOfBy p m n = and [maybe False (p x) (lookup k n) | (k, x) <- toList m]

-- Combining maps. Without a function to combine two values, that of the first map is kept.

union :: Ord k => Map k a -> Map k a -> Map k a
union m Tip = m
union Tip n = n
union (Bin _ k x l r) n = case splitLookup k n of
  (smaller, _, greater) -> link k x (union l smaller) (union r greater)

unionWith :: Ord k => (a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWith f m n = unionWithKey (const f) m n

unionWithKey :: Ord k => (k -> a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWithKey _ m Tip = m
unionWithKey _ Tip n = n
unionWithKey f (Bin _ k x l r) n = case found of
    Nothing -> link k x left right
    Just y  -> link k (f k x y) left right
  where
    !(smaller, found, greater) = splitLookup k n
    !left = unionWithKey f l smaller
    !right = unionWithKey f r greater

unions :: (Foldable t, Ord k) => t (Map k a) -> Map k a
unions maps = Base.foldl' union Tip maps

unionsWith :: (Foldable t, Ord k) => (a -> a -> a) -> t (Map k a) -> Map k a
unionsWith f maps = Base.foldl' (unionWith f) Tip maps

difference, (\\), intersection :: Ord k => Map k a -> Map k b -> Map k a
difference Tip _ = Tip
difference m Tip = m
difference m (Bin _ k _ l r) = case splitLookup k m of
  (smaller, _, greater) -> link2 (difference smaller l) (difference greater r)

(\\) = difference

intersection m n = intersectionWith const m n

differenceWith :: Ord k => (a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceWith f m n = mapMaybeWithKey (\k x -> maybe (Just x) (f x) (lookup k n)) m

intersectionWith :: Ord k => (a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWith f m n = intersectionWithKey (const f) m n

intersectionWithKey :: Ord k => (k -> a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWithKey _ Tip _ = Tip
intersectionWithKey _ _ Tip = Tip
intersectionWithKey f (Bin _ k x l r) n = case found of
    Nothing -> link2 left right
    Just y  -> link k (f k x y) left right
  where
    !(smaller, found, greater) = splitLookup k n
    !left = intersectionWithKey f l smaller
    !right = intersectionWithKey f r greater

-- Mapping

map :: (a -> b) -> Map k a -> Map k b
map _ Tip             = Tip
map f (Bin n k x l r) = Bin n k (f x) (map f l) (map f r)

mapWithKey :: (k -> a -> b) -> Map k a -> Map k b
mapWithKey _ Tip             = Tip
mapWithKey f (Bin n k x l r) = Bin n k (f k x) (mapWithKey f l) (mapWithKey f r)

traverseWithKey :: Applicative f => (k -> a -> f b) -> Map k a -> f (Map k b)
traverseWithKey _ Tip = pure Tip
traverseWithKey f (Bin n k x l r) =
  liftA2 (\left y -> Bin n k y left) (traverseWithKey f l) (f k x) <*> traverseWithKey f r

mapAccum :: (s -> a -> (s, b)) -> s -> Map k a -> (s, Map k b)
mapAccum f s m = mapAccumWithKey (\t _ x -> f t x) s m

mapAccumWithKey :: (s -> k -> a -> (s, b)) -> s -> Map k a -> (s, Map k b)
mapAccumWithKey _ s Tip = (s, Tip)
mapAccumWithKey f s (Bin n k x l r) = (v, Bin n k y left right)
  where
    (t, left) = mapAccumWithKey f s l
    (u, y) = f t k x
    (v, right) = mapAccumWithKey f u r

mapKeys :: Ord j => (k -> j) -> Map k a -> Map j a
mapKeys f m = fromList [(f k, x) | (k, x) <- toList m]

mapKeysWith :: Ord j => (a -> a -> a) -> (k -> j) -> Map k a -> Map j a
mapKeysWith combine f m = fromListWith combine [(f k, x) | (k, x) <- toList m]

mapKeysMonotonic :: (k -> j) -> Map k a -> Map j a
mapKeysMonotonic _ Tip             = Tip
mapKeysMonotonic f (Bin n k x l r) = Bin n (f k) x (mapKeysMonotonic f l) (mapKeysMonotonic f r)

-- Folding, in the order of the keys

foldr, foldr' :: (a -> b -> b) -> b -> Map k a -> b
foldr _ z Tip             = z
foldr f z (Bin _ _ x l r) = foldr f (f x (foldr f z r)) l

foldr' f z m = foldrWithKey' (const f) z m

foldl, foldl' :: (b -> a -> b) -> b -> Map k a -> b
foldl _ z Tip             = z
foldl f z (Bin _ _ x l r) = foldl f (f (foldl f z l) x) r

foldl' f z m = Base.foldl' f z (elems m)

foldrWithKey, foldrWithKey' :: (k -> a -> b -> b) -> b -> Map k a -> b
foldrWithKey _ z Tip             = z
foldrWithKey f z (Bin _ k x l r) = foldrWithKey f (f k x (foldrWithKey f z r)) l

foldrWithKey' f z m = Base.foldl' (\total (k, x) -> f k x total) z (toDescList m)

foldlWithKey, foldlWithKey' :: (b -> k -> a -> b) -> b -> Map k a -> b
foldlWithKey _ z Tip             = z
foldlWithKey f z (Bin _ k x l r) = foldlWithKey f (f (foldlWithKey f z l) k x) r

foldlWithKey' f z m = Base.foldl' (\total (k, x) -> f total k x) z (toList m)

foldMapWithKey :: Monoid m => (k -> a -> m) -> Map k a -> m
foldMapWithKey f m = foldrWithKey (\k x rest -> f k x <> rest) mempty m

elems :: Map k a -> [a]
elems m = foldr (:) [] m

keys :: Map k a -> [k]
keys m = foldrWithKey (\k _ rest -> k : rest) [] m

keysSet :: Map k a -> Set k
keysSet m = Set.fromDistinctAscList (keys m)

toList, toAscList, assocs, toDescList :: Map k a -> [(k, a)]
toList m = foldrWithKey (\k x rest -> (k, x) : rest) [] m
toAscList = toList
assocs = toList
toDescList m = foldlWithKey (\rest k x -> (k, x) : rest) [] m

-- Parts of a map

filter :: (a -> Bool) -> Map k a -> Map k a
filter p m = filterWithKey (const p) m

filterWithKey :: (k -> a -> Bool) -> Map k a -> Map k a
filterWithKey p m = mapMaybeWithKey (\k x -> if p k x then Just x else Nothing) m

restrictKeys, withoutKeys :: Ord k => Map k a -> Set k -> Map k a
restrictKeys m s = intersection m (fromSet id s)
withoutKeys m s = difference m (fromSet id s)

partition :: (a -> Bool) -> Map k a -> (Map k a, Map k a)
partition p m = partitionWithKey (const p) m

partitionWithKey :: (k -> a -> Bool) -> Map k a -> (Map k a, Map k a)
partitionWithKey p m = (filterWithKey p m, filterWithKey (\k x -> not (p k x)) m)

takeWhileAntitone, dropWhileAntitone :: (k -> Bool) -> Map k a -> Map k a
takeWhileAntitone _ Tip = Tip
takeWhileAntitone p (Bin _ k x l r)
  | p k       = link k x l (takeWhileAntitone p r)
  | otherwise = takeWhileAntitone p l

dropWhileAntitone _ Tip = Tip
dropWhileAntitone p (Bin _ k x l r)
  | p k       = dropWhileAntitone p r
  | otherwise = link k x (dropWhileAntitone p l) r

mapMaybe :: (a -> Maybe b) -> Map k a -> Map k b
mapMaybe f m = mapMaybeWithKey (const f) m

mapMaybeWithKey :: (k -> a -> Maybe b) -> Map k a -> Map k b
mapMaybeWithKey _ Tip = Tip
mapMaybeWithKey f (Bin _ k x l r) = case f k x of
  Just y  -> link k y (mapMaybeWithKey f l) (mapMaybeWithKey f r)
  Nothing -> link2 (mapMaybeWithKey f l) (mapMaybeWithKey f r)

mapEither :: (a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEither f m = (mapMaybe (either Just none) results, mapMaybe (either none Just) results)
  where
    results = map f m
    none _ = Nothing

split :: Ord k => k -> Map k a -> (Map k a, Map k a)
split k m = case splitLookup k m of (smaller, _, greater) -> (smaller, greater)

splitLookup :: Ord k => k -> Map k a -> (Map k a, Maybe a, Map k a)
splitLookup _ Tip = (Tip, Nothing, Tip)
splitLookup k (Bin _ j x l r) = case compare k j of
  LT -> case splitLookup k l of (smaller, found, greater) -> (smaller, found, link j x greater r)
  GT -> case splitLookup k r of (smaller, found, greater) -> (link j x l smaller, found, greater)
  EQ -> (l, Just x, r)

-- Positions, counted from 0

lookupIndex :: Ord k => k -> Map k a -> Maybe Int
lookupIndex k m = if member k m then Just (size (takeWhileAntitone (< k) m)) else Nothing

findIndex :: Ord k => k -> Map k a -> Int
findIndex k m = fromMaybe (error "Map.findIndex: element is not in the map") (lookupIndex k m)

elemAt :: Int -> Map k a -> (k, a)
elemAt _ Tip = error "Map.elemAt: index out of range"
elemAt i (Bin _ k x l r) = case compare i (size l) of
  LT -> elemAt i l
  GT -> elemAt (i - size l - 1) r
  EQ -> (k, x)

deleteAt, take, drop :: Int -> Map k a -> Map k a
deleteAt i m
  | i < 0 || i >= size m = error "Map.deleteAt: index out of range"
  | otherwise            = link2 (take i m) (drop (i + 1) m)

take _ Tip = Tip
take n (Bin _ k x l r)
  | n <= size l = take n l
  | otherwise   = link k x l (take (n - size l - 1) r)

drop _ Tip = Tip
drop n (Bin _ k x l r)
  | n <= size l = link k x (drop n l) r
  | otherwise   = drop (n - size l - 1) r

splitAt :: Int -> Map k a -> (Map k a, Map k a)
splitAt n m = (take n m, drop n m)

-- The least and the greatest key

lookupMin, lookupMax :: Map k a -> Maybe (k, a)
lookupMin m = if null m then Nothing else Just $! findMin m
lookupMax m = if null m then Nothing else Just $! findMax m

deleteFindMin, deleteFindMax :: Map k a -> ((k, a), Map k a)
deleteFindMin m = (fromMaybe (error message) (lookupMin m), deleteMin m)
  where message = "Map.deleteFindMin: can not return the minimal element of an empty map"

deleteFindMax m = (fromMaybe (error message) (lookupMax m), deleteMax m)
  where message = "Map.deleteFindMax: can not return the maximal element of an empty map"

minViewWithKey, maxViewWithKey :: Map k a -> Maybe ((k, a), Map k a)
minViewWithKey m = if null m then Nothing else Just (findMin m, deleteMin m)
maxViewWithKey m = if null m then Nothing else Just (findMax m, deleteMax m)

minView, maxView :: Map k a -> Maybe (a, Map k a)
minView m = fmap (\(_, x) -> (x, deleteMin m)) (lookupMin m)
maxView m = fmap (\(_, x) -> (x, deleteMax m)) (lookupMax m)

instance (Eq k, Eq a) => Eq (Map k a) where
  m == n = size m == size n && toList m == toList n

instance (Ord k, Ord a) => Ord (Map k a) where
  compare m n = compare (toList m) (toList n)

instance (Show k, Show a) => Show (Map k a) where
  showsPrec p m = showParen (p > 10) (showString "fromList " . shows (toList m))

instance (Ord k, Read k, Read a) => Read (Map k a) where
  readsPrec p = readParen (p > 10) (\s -> [(fromList xs, t) | (xs, t) <- readsNamed "fromList" s])

instance Ord k => Semigroup (Map k a) where
  (<>) = union

instance Ord k => Monoid (Map k a) where
  mempty = Tip

instance Functor (Map k) where
  fmap = map

instance Foldable (Map k) where
  foldr = foldr
  length = size

instance Traversable (Map k) where
  traverse f m = traverseWithKey (const f) m

instance (NFData k, NFData a) => NFData (Map k a) where
  rnf m = rnf (toList m)
