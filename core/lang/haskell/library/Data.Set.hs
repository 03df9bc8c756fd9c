-- Finite sets, as search trees that are balanced by size (Adams's trees). Neither side of a node is
-- more than three times as large as the other, unless they have only one element between them.
module Data.Set
  ( Set, empty, singleton, fromList, fromAscList, fromDescList, fromDistinctAscList, powerSet
  , insert, delete, member, notMember, lookupLT, lookupGT, lookupLE, lookupGE, null, size
  , isSubsetOf, isProperSubsetOf, disjoint, union, unions, difference, (\\), intersection
  , cartesianProduct, filter, takeWhileAntitone, dropWhileAntitone, partition, split, splitMember
  , lookupIndex, findIndex, elemAt, deleteAt, take, drop, splitAt, map, mapMonotonic
  , foldr, foldl, foldr', foldl', fold
  , lookupMin, lookupMax, findMin, findMax, deleteMin, deleteMax, deleteFindMin, deleteFindMax
  , minView, maxView, elems, toList, toAscList, toDescList
  ) where

import Base hiding
  (drop, filter, fold, foldl, foldl', foldr, foldr', map, null, splitAt, take, toList)
import qualified Base
import Control.DeepSeq (NFData (rnf))
import Data.Maybe (fromMaybe)

infixl 9 \\

-- A node has its size, its element, and the smaller and the greater elements.
data Set a = Tip | Bin !Int !a !(Set a) !(Set a)

-- Keeping the balance

bin :: a -> Set a -> Set a -> Set a
bin x l r = Bin (size l + size r + 1) x l r

-- Makes a node whose sides were in balance before one of them gained or lost an element.
balance :: a -> Set a -> Set a -> Set a
balance x l r
  | sl + sr <= 1 = Bin (sl + sr + 1) x l r
  | sr > 3 * sl  = rotateLeft x l r
  | sl > 3 * sr  = rotateRight x l r
  | otherwise    = Bin (sl + sr + 1) x l r
  where
    !sl = size l
    !sr = size r

rotateLeft, rotateRight :: a -> Set a -> Set a -> Set a
rotateLeft x l (Bin _ y inner outer) = case inner of
  Bin n z a b | n >= 2 * size outer -> bin z (bin x l a) (bin y b outer)
  _                                 -> bin y (bin x l inner) outer

rotateRight x (Bin _ y outer inner) r = case inner of
  Bin n z a b | n >= 2 * size outer -> bin z (bin y outer a) (bin x b r)
  _                                 -> bin y outer (bin x inner r)

-- Makes a node from sides of any sizes.
link :: a -> Set a -> Set a -> Set a
link x l r
  | Bin n y a b <- r, n > 3 * size l = balance y (link x l a) b
  | Bin n y a b <- l, n > 3 * size r = balance y a (link x b r)
  | otherwise                        = bin x l r

-- The same with no element between the sides.
glue :: Set a -> Set a -> Set a
glue l Tip = l
glue l r   = link (findMin r) l (deleteMin r)

-- Making sets

empty :: Set a
empty = Tip

singleton :: a -> Set a
singleton x = Bin 1 x Tip Tip

fromList :: Ord a => [a] -> Set a
fromList xs = Base.foldl' (\s x -> insert x s) Tip xs

fromAscList, fromDescList :: Eq a => [a] -> Set a
fromAscList list = fromDistinctAscList (distinct list)
  where
    distinct []     = []
    distinct (x:xs) = x : distinct (dropWhile (== x) xs)

fromDescList xs = fromAscList (reverse xs)

fromDistinctAscList :: [a] -> Set a
fromDistinctAscList list = fst (build (length list) list)
  where
    build :: Int -> [b] -> (Set b, [b])
    build 0 xs = (Tip, xs)
    build n xs =
      let !(l, y:ys) = build (n `quot` 2) xs
          !(r, zs) = build (n - 1 - n `quot` 2) ys
          !s = Bin n y l r
      in (s, zs)

insert, delete :: Ord a => a -> Set a -> Set a
insert x Tip = singleton x
insert x (Bin n y l r) = case compare x y of
  LT -> balance y (insert x l) r
  GT -> balance y l (insert x r)
  EQ -> Bin n x l r

delete !_ Tip = Tip
delete x (Bin _ y l r) = case compare x y of
  LT -> balance y (delete x l) r
  GT -> balance y l (delete x r)
  EQ -> glue l r

powerSet :: Set a -> Set (Set a)
powerSet s = fromDistinctAscList (Base.map fromDistinctAscList ([] : nonEmpty (toList s)))
  where
    nonEmpty []     = []
    nonEmpty (x:xs) = let others = nonEmpty xs in [x] : Base.map (x :) others ++ others

cartesianProduct :: Set a -> Set b -> Set (a, b)
cartesianProduct s t = fromDistinctAscList [(x, y) | x <- toList s, y <- toList t]

-- Queries

null :: Set a -> Bool
null Tip = True
null _   = False

size :: Set a -> Int
size Tip           = 0
size (Bin n _ _ _) = n

member, notMember :: Ord a => a -> Set a -> Bool
member !_ Tip = False
member x (Bin _ y l r) = case compare x y of
  LT -> member x l
  GT -> member x r
  EQ -> True

notMember x s = not (member x s)

lookupLT, lookupGT, lookupLE, lookupGE :: Ord a => a -> Set a -> Maybe a
lookupLT x s = lookupMax (takeWhileAntitone (< x) s)
lookupLE x s = lookupMax (takeWhileAntitone (<= x) s)
lookupGT x s = lookupMin (dropWhileAntitone (<= x) s)
lookupGE x s = lookupMin (dropWhileAntitone (< x) s)

isSubsetOf, isProperSubsetOf, disjoint :: Ord a => Set a -> Set a -> Bool
isSubsetOf s t = size s <= size t && all (`member` t) (toList s)
isProperSubsetOf s t = size s < size t && isSubsetOf s t
disjoint s t = null (intersection s t)

-- Combining sets. Of two equal elements, that of the first set is kept.

union, difference, (\\), intersection :: Ord a => Set a -> Set a -> Set a
union s Tip = s
union Tip t = t
union (Bin _ x l r) t = case splitMember x t of
  (smaller, _, greater) -> link x (union l smaller) (union r greater)

difference Tip _ = Tip
difference s Tip = s
difference s (Bin _ x l r) = case splitMember x s of
  (smaller, _, greater) -> glue (difference smaller l) (difference greater r)

(\\) = difference

intersection Tip _ = Tip
intersection _ Tip = Tip
intersection (Bin _ x l r) t = case splitMember x t of
  (smaller, True, greater)  -> link x (intersection l smaller) (intersection r greater)
  (smaller, False, greater) -> glue (intersection l smaller) (intersection r greater)

unions :: (Foldable t, Ord a) => t (Set a) -> Set a
unions sets = Base.foldl' union Tip sets

-- Parts of a set

filter, takeWhileAntitone, dropWhileAntitone :: (a -> Bool) -> Set a -> Set a
filter _ Tip = Tip
filter p (Bin _ x l r)
  | p x       = link x (filter p l) (filter p r)
  | otherwise = glue (filter p l) (filter p r)

takeWhileAntitone _ Tip = Tip
takeWhileAntitone p (Bin _ x l r)
  | p x       = link x l (takeWhileAntitone p r)
  | otherwise = takeWhileAntitone p l

dropWhileAntitone _ Tip = Tip
dropWhileAntitone p (Bin _ x l r)
  | p x       = dropWhileAntitone p r
  | otherwise = link x (dropWhileAntitone p l) r

partition :: (a -> Bool) -> Set a -> (Set a, Set a)
partition p s = (filter p s, filter (not . p) s)

split :: Ord a => a -> Set a -> (Set a, Set a)
split x s = case splitMember x s of (smaller, _, greater) -> (smaller, greater)

splitMember :: Ord a => a -> Set a -> (Set a, Bool, Set a)
splitMember _ Tip = (Tip, False, Tip)
splitMember x (Bin _ y l r) = case compare x y of
  LT -> case splitMember x l of (smaller, found, greater) -> (smaller, found, link y greater r)
  GT -> case splitMember x r of (smaller, found, greater) -> (link y l smaller, found, greater)
  EQ -> (l, True, r)

-- Positions, counted from 0

lookupIndex :: Ord a => a -> Set a -> Maybe Int
lookupIndex x s = if member x s then Just (size (takeWhileAntitone (< x) s)) else Nothing

findIndex :: Ord a => a -> Set a -> Int
findIndex x s = fromMaybe (error "Set.findIndex: element is not in the set") (lookupIndex x s)

elemAt :: Int -> Set a -> a
elemAt _ Tip = error "Set.elemAt: index out of range"
elemAt i (Bin _ x l r) = case compare i (size l) of
  LT -> elemAt i l
  GT -> elemAt (i - size l - 1) r
  EQ -> x

deleteAt, take, drop :: Int -> Set a -> Set a
deleteAt i s
  | i < 0 || i >= size s = error "Set.deleteAt: index out of range"
  | otherwise            = glue (take i s) (drop (i + 1) s)

take _ Tip = Tip
take n (Bin _ x l r)
  | n <= size l = take n l
  | otherwise   = link x l (take (n - size l - 1) r)

drop _ Tip = Tip
drop n (Bin _ x l r)
  | n <= size l = link x (drop n l) r
  | otherwise   = drop (n - size l - 1) r

splitAt :: Int -> Set a -> (Set a, Set a)
splitAt n s = (take n s, drop n s)

-- The least and the greatest element

lookupMin, lookupMax :: Set a -> Maybe a
lookupMin s = if null s then Nothing else Just $! findMin s
lookupMax s = if null s then Nothing else Just $! findMax s

findMin, findMax :: Set a -> a
findMin (Bin _ x Tip _) = x
findMin (Bin _ _ l _)   = findMin l
findMin Tip             = error "Set.findMin: empty set has no minimal element"

findMax (Bin _ x _ Tip) = x
findMax (Bin _ _ _ r)   = findMax r
findMax Tip             = error "Set.findMax: empty set has no maximal element"

deleteMin, deleteMax :: Set a -> Set a
deleteMin (Bin _ _ Tip r) = r
deleteMin (Bin _ x l r)   = balance x (deleteMin l) r
deleteMin Tip             = Tip

deleteMax (Bin _ _ l Tip) = l
deleteMax (Bin _ x l r)   = balance x l (deleteMax r)
deleteMax Tip             = Tip

deleteFindMin, deleteFindMax :: Set a -> (a, Set a)
deleteFindMin s = (findMin s, deleteMin s)
deleteFindMax s = (findMax s, deleteMax s)

minView, maxView :: Set a -> Maybe (a, Set a)
minView s = if null s then Nothing else Just (deleteFindMin s)
maxView s = if null s then Nothing else Just (deleteFindMax s)

-- Maps and folds

map :: Ord b => (a -> b) -> Set a -> Set b
map f s = fromList (Base.map f (toList s))

mapMonotonic :: (a -> b) -> Set a -> Set b
mapMonotonic _ Tip           = Tip
mapMonotonic f (Bin n x l r) = Bin n (f x) (mapMonotonic f l) (mapMonotonic f r)

foldr, foldr', fold :: (a -> b -> b) -> b -> Set a -> b
foldr _ z Tip           = z
foldr f z (Bin _ x l r) = foldr f (f x (foldr f z r)) l

foldr' f z s = Base.foldl' (flip f) z (toDescList s)

fold = foldr

foldl, foldl' :: (b -> a -> b) -> b -> Set a -> b
foldl _ z Tip           = z
foldl f z (Bin _ x l r) = foldl f (f (foldl f z l) x) r

foldl' f z s = Base.foldl' f z (toList s)

toList, toAscList, elems, toDescList :: Set a -> [a]
toList s = foldr (:) [] s
toAscList = toList
elems = toList
toDescList s = foldl (flip (:)) [] s

instance Eq a => Eq (Set a) where
  s == t = size s == size t && toList s == toList t

instance Ord a => Ord (Set a) where
  compare s t = compare (toList s) (toList t)

instance Show a => Show (Set a) where
  showsPrec p s = showParen (p > 10) (showString "fromList " . shows (toList s))

instance (Ord a, Read a) => Read (Set a) where
  readsPrec p = readParen (p > 10) (\s -> [(fromList xs, t) | (xs, t) <- readsNamed "fromList" s])

instance Ord a => Semigroup (Set a) where
  (<>) = union

instance Ord a => Monoid (Set a) where
  mempty = Tip

instance Foldable Set where
  foldr = foldr
  length = size
  minimum = findMin
  maximum = findMax

instance NFData a => NFData (Set a) where
  rnf s = rnf (toList s)
