-- Lists that have at least one element. The type and its instances are in Base.
module Data.List.NonEmpty
  ( NonEmpty ((:|)), nonEmpty, fromList, toList, singleton, (<|), cons, uncons
  , head, tail, last, init, length, (!!), map, reverse, intersperse, scanl, scanr, scanl1, scanr1
  , iterate, repeat, cycle, unfoldr, inits, tails, insert, sort, sortBy, sortWith, nub, nubBy
  , take, drop, splitAt, takeWhile, dropWhile, span, break, filter, partition
  , group, groupBy, groupWith, groupAllWith, zip, zipWith, unzip
  ) where

import Base hiding
  ( break, cycle, drop, dropWhile, filter, head, init, iterate, last, length, map, repeat, reverse
  , scanl, scanl1, scanr, scanr1, span, splitAt, tail, take, takeWhile, toList, unzip, zip, zipWith
  , (!!) )
import qualified Base
import qualified Data.List as List
import Data.Ord (comparing)

infixl 9 !!
infixr 5 <|

nonEmpty :: [a] -> Maybe (NonEmpty a)
nonEmpty []     = Nothing
nonEmpty (x:xs) = Just (x :| xs)

fromList :: [a] -> NonEmpty a
fromList (x:xs) = x :| xs
fromList []     = error "NonEmpty.fromList: empty list"

toList, tail, init :: NonEmpty a -> [a]
toList ~(x :| xs) = x : xs
tail (_ :| xs) = xs
init xs = List.init (toList xs)

head, last :: NonEmpty a -> a
head (x :| _) = x
last xs = List.last (toList xs)

singleton, repeat :: a -> NonEmpty a
singleton x = x :| []
repeat x = x :| List.repeat x

(<|), cons, intersperse :: a -> NonEmpty a -> NonEmpty a
x <| xs = x :| toList xs
cons = (<|)
intersperse sep xs = through (List.intersperse sep) xs

uncons :: NonEmpty a -> (a, Maybe (NonEmpty a))
uncons ~(x :| xs) = (x, nonEmpty xs)

length :: NonEmpty a -> Int
length xs = List.length (toList xs)

(!!) :: NonEmpty a -> Int -> a
xs !! n = toList xs List.!! n

-- Applies a function on lists that leaves at least one element.
through :: ([a] -> [b]) -> NonEmpty a -> NonEmpty b
through f xs = fromList (f (toList xs))

map :: (a -> b) -> NonEmpty a -> NonEmpty b
map f xs = fmap f xs

reverse, cycle :: NonEmpty a -> NonEmpty a
reverse xs = through List.reverse xs
cycle xs = through List.cycle xs

scanl :: Foldable t => (b -> a -> b) -> b -> t a -> NonEmpty b
scanl f z t = fromList (List.scanl f z (Base.toList t))

scanr :: Foldable t => (a -> b -> b) -> b -> t a -> NonEmpty b
scanr f z t = fromList (List.scanr f z (Base.toList t))

scanl1, scanr1 :: (a -> a -> a) -> NonEmpty a -> NonEmpty a
scanl1 f xs = through (List.scanl1 f) xs
scanr1 f xs = through (List.scanr1 f) xs

iterate :: (a -> a) -> a -> NonEmpty a
iterate f x = x :| List.iterate f (f x)

unfoldr :: (b -> (a, Maybe b)) -> b -> NonEmpty a
unfoldr f seed = case f seed of (x, next) -> x :| maybe [] (toList . unfoldr f) next

inits, tails :: Foldable t => t a -> NonEmpty [a]
inits t = fromList (List.inits (Base.toList t))
tails t = fromList (List.tails (Base.toList t))

insert :: (Foldable t, Ord a) => a -> t a -> NonEmpty a
insert x t = fromList (List.insert x (Base.toList t))

sort :: Ord a => NonEmpty a -> NonEmpty a
sort xs = through List.sort xs

sortBy :: (a -> a -> Ordering) -> NonEmpty a -> NonEmpty a
sortBy cmp xs = through (List.sortBy cmp) xs

sortWith :: Ord b => (a -> b) -> NonEmpty a -> NonEmpty a
sortWith f xs = sortBy (comparing f) xs

nub :: Eq a => NonEmpty a -> NonEmpty a
nub xs = through List.nub xs

nubBy :: (a -> a -> Bool) -> NonEmpty a -> NonEmpty a
nubBy eq xs = through (List.nubBy eq) xs

take, drop :: Int -> NonEmpty a -> [a]
take n xs = List.take n (toList xs)
drop n xs = List.drop n (toList xs)

splitAt :: Int -> NonEmpty a -> ([a], [a])
splitAt n xs = List.splitAt n (toList xs)

takeWhile, dropWhile, filter :: (a -> Bool) -> NonEmpty a -> [a]
takeWhile p xs = List.takeWhile p (toList xs)
dropWhile p xs = List.dropWhile p (toList xs)
filter p xs = List.filter p (toList xs)

span, break, partition :: (a -> Bool) -> NonEmpty a -> ([a], [a])
span p xs = List.span p (toList xs)
break p xs = List.break p (toList xs)
partition p xs = List.partition p (toList xs)

group :: (Foldable t, Eq a) => t a -> [NonEmpty a]
group t = groupBy (==) t

groupBy :: Foldable t => (a -> a -> Bool) -> t a -> [NonEmpty a]
groupBy eq t = List.map fromList (List.groupBy eq (Base.toList t))

groupWith :: (Foldable t, Eq b) => (a -> b) -> t a -> [NonEmpty a]
groupWith f t = groupBy (\x y -> f x == f y) t

groupAllWith :: Ord b => (a -> b) -> [a] -> [NonEmpty a]
groupAllWith f xs = groupWith f (List.sortBy (comparing f) xs)

zip :: NonEmpty a -> NonEmpty b -> NonEmpty (a, b)
zip xs ys = zipWith (,) xs ys

zipWith :: (a -> b -> c) -> NonEmpty a -> NonEmpty b -> NonEmpty c
zipWith f ~(x :| xs) ~(y :| ys) = f x y :| List.zipWith f xs ys

unzip :: Functor f => f (a, b) -> (f a, f b)
unzip pairs = (fmap fst pairs, fmap snd pairs)
