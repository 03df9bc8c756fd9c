-- More functions on lists. Where the order of results or of comparisons can be seen, it is GHC's.
module Data.List
  ( (++), head, last, tail, init, uncons, singleton, null, length, map, reverse
  , intersperse, intercalate, transpose, subsequences, permutations
  , foldl, foldl', foldl1, foldl1', foldr, foldr1, concat, concatMap, and, or, any, all
  , sum, product, maximum, minimum, maximumBy, minimumBy
  , scanl, scanl', scanl1, scanr, scanr1, mapAccumL, mapAccumR
  , iterate, iterate', repeat, replicate, cycle, unfoldr
  , take, drop, splitAt, takeWhile, dropWhile, dropWhileEnd, span, break, stripPrefix
  , group, groupBy, inits, tails, isPrefixOf, isSuffixOf, isInfixOf, isSubsequenceOf
  , elem, notElem, lookup, find, filter, partition
  , (!!), elemIndex, elemIndices, findIndex, findIndices
  , zip, zip3, zip4, zip5, zip6, zip7, zipWith, zipWith3, zipWith4, zipWith5, zipWith6, zipWith7
  , unzip, unzip3, unzip4, unzip5, unzip6, unzip7, lines, words, unlines, unwords
  , nub, nubBy, delete, deleteBy, (\\), deleteFirstsBy, union, unionBy, intersect, intersectBy
  , sort, sortBy, sortOn, insert, insertBy
  , genericLength, genericTake, genericDrop, genericSplitAt, genericIndex, genericReplicate
  ) where

import Base
import Data.Foldable (find, maximumBy, minimumBy)
import Data.Maybe (listToMaybe)
import Data.Traversable (mapAccumL, mapAccumR)

infix 5 \\

uncons :: [a] -> Maybe (a, [a])
uncons []     = Nothing
uncons (x:xs) = Just (x, xs)

singleton :: a -> [a]
singleton x = [x]

-- Rearranging

intersperse :: a -> [a] -> [a]
intersperse _   []     = []
intersperse sep (x:xs) = x : others xs
  where
    others []     = []
    others (y:ys) = sep : y : others ys

intercalate :: [a] -> [[a]] -> [a]
intercalate sep xss = concat (intersperse sep xss)

transpose :: [[a]] -> [[a]]
transpose []             = []
transpose ([] : xss)     = transpose xss
transpose ((x:xs) : xss) = (x : [y | y:_ <- xss]) : transpose (xs : [ys | _:ys <- xss])

subsequences :: [a] -> [[a]]
subsequences list = [] : nonEmpty list
  where
    nonEmpty []     = []
    nonEmpty (x:xs) = [x] : [zs | ys <- nonEmpty xs, zs <- [ys, x : ys]]

-- The first n! results move only the first n elements, so the list may be infinite.
permutations :: [a] -> [[a]]
permutations list = list : moving [] list
  where
    moving _    []     = []
    moving seen (x:xs) = concatMap (insertions x xs) (permutations seen) ++ moving (x : seen) xs

    -- Puts x before each element in turn, and the rest at the end.
    insertions _ _    []     = []
    insertions x rest (y:ys) = (x : y : ys ++ rest) : map (y :) (insertions x rest ys)

-- Folds and unfolds

foldl1' :: (a -> a -> a) -> [a] -> a
foldl1' f (x:xs) = foldl' f x xs
foldl1' _ []     = error "Prelude.foldl1': empty list"

scanl' :: (b -> a -> b) -> b -> [a] -> [b]
scanl' f !z list = z : case list of
  []   -> []
  x:xs -> scanl' f (f z x) xs

iterate' :: (a -> a) -> a -> [a]
iterate' f x = let !next = f x in x : iterate' f next

unfoldr :: (b -> Maybe (a, b)) -> b -> [a]
unfoldr f seed = case f seed of
  Nothing        -> []
  Just (x, next) -> x : unfoldr f next

-- Sublists

dropWhileEnd :: (a -> Bool) -> [a] -> [a]
dropWhileEnd _ [] = []
dropWhileEnd p (x:xs) = if p x && null rest then [] else x : rest
  where rest = dropWhileEnd p xs

stripPrefix :: Eq a => [a] -> [a] -> Maybe [a]
stripPrefix []     ys = Just ys
stripPrefix (x:xs) (y:ys) | x == y = stripPrefix xs ys
stripPrefix _      _  = Nothing

group :: Eq a => [a] -> [[a]]
group xs = groupBy (==) xs

groupBy :: (a -> a -> Bool) -> [a] -> [[a]]
groupBy _  []     = []
groupBy eq (x:xs) = (x : same) : groupBy eq rest
  where (same, rest) = span (eq x) xs

inits :: [a] -> [[a]]
inits list = [] : zipWith (\_ n -> take n list) list [1 ..]

tails :: [a] -> [[a]]
tails list = list : case list of
  []   -> []
  _:xs -> tails xs

isPrefixOf, isSuffixOf, isInfixOf, isSubsequenceOf :: Eq a => [a] -> [a] -> Bool
isPrefixOf []     _      = True
isPrefixOf _      []     = False
isPrefixOf (x:xs) (y:ys) = x == y && isPrefixOf xs ys

isSuffixOf xs ys = xs == drop (length ys - length (zip xs ys)) ys

isInfixOf xs ys = any (isPrefixOf xs) (tails ys)

isSubsequenceOf [] _  = True
isSubsequenceOf _  [] = False
isSubsequenceOf list@(x:xs) (y:ys)
  | x == y    = isSubsequenceOf xs ys
  | otherwise = isSubsequenceOf list ys

-- Searching

partition :: (a -> Bool) -> [a] -> ([a], [a])
partition _ [] = ([], [])
partition p (x:xs)
  | p x       = (x : yes, no)
  | otherwise = (yes, x : no)
  where (yes, no) = partition p xs

elemIndex :: Eq a => a -> [a] -> Maybe Int
elemIndex x xs = findIndex (x ==) xs

elemIndices :: Eq a => a -> [a] -> [Int]
elemIndices x xs = findIndices (x ==) xs

findIndex :: (a -> Bool) -> [a] -> Maybe Int
findIndex p xs = listToMaybe (findIndices p xs)

findIndices :: (a -> Bool) -> [a] -> [Int]
findIndices p list = from 0 list
  where
    from !_ [] = []
    from !i (x:xs)
      | p x       = i : from (i + 1) xs
      | otherwise = from (i + 1 :: Int) xs

-- Lists as sets

nub :: Eq a => [a] -> [a]
nub xs = nubBy (==) xs

nubBy :: (a -> a -> Bool) -> [a] -> [a]
nubBy eq list = unseen [] list
  where
    unseen _ [] = []
    unseen seen (x:xs)
      | any (`eq` x) seen = unseen seen xs
      | otherwise         = x : unseen (x : seen) xs

delete :: Eq a => a -> [a] -> [a]
delete _ []     = []
delete x (y:ys) = if x == y then ys else y : delete x ys

deleteBy :: (a -> a -> Bool) -> a -> [a] -> [a]
deleteBy _  _ []     = []
deleteBy eq x (y:ys) = if eq x y then ys else y : deleteBy eq x ys

(\\), union, intersect :: Eq a => [a] -> [a] -> [a]
xs \\ []     = xs
xs \\ (y:ys) = delete y xs \\ ys

union xs ys = unionBy (==) xs ys

intersect xs ys = intersectBy (==) xs ys

deleteFirstsBy, unionBy, intersectBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
deleteFirstsBy eq xs ys = foldl (flip (deleteBy eq)) xs ys

unionBy eq xs ys = xs ++ deleteFirstsBy eq (nubBy eq ys) xs

intersectBy _  [] _  = []
intersectBy _  _  [] = []
intersectBy eq xs ys = [x | x <- xs, any (eq x) ys]

-- Sorting

sort :: Ord a => [a] -> [a]
sort xs = sortBy compare xs

sortOn :: Ord b => (a -> b) -> [a] -> [a]
sortOn f xs = map snd (sortBy (\(j, _) (k, _) -> compare j k) (map withKey xs))
  where withKey x = let !key = f x in (key, x)

-- A stable merge sort, which starts from the runs that are already in order or in reverse.
sortBy :: (a -> a -> Ordering) -> [a] -> [a]
sortBy cmp list = mergeAll (runs list)
  where
    runs (x:y:rest) = case cmp x y of
      GT -> falling y [x] rest
      _  -> rising y [x] rest
    runs short = [short]

    falling x run (y:ys) | GT <- cmp x y = falling y (x : run) ys
    falling x run rest = (x : run) : runs rest

    rising x run (y:ys) | cmp x y /= GT = rising y (x : run) ys
    rising x run rest = reverse (x : run) : runs rest

    mergeAll [xs] = xs
    mergeAll xss  = mergeAll (mergePairs xss)

    mergePairs (xs:ys:rest) = let !merged = merge xs ys in merged : mergePairs rest
    mergePairs short        = short

    merge [] right = right
    merge left []  = left
    merge left@(x:xs) right@(y:ys) = case cmp x y of
      GT -> y : merge left ys
      _  -> x : merge xs right

insert :: Ord a => a -> [a] -> [a]
insert x ys = insertBy compare x ys

insertBy :: (a -> a -> Ordering) -> a -> [a] -> [a]
insertBy _   x [] = [x]
insertBy cmp x list@(y:ys) = case cmp x y of
  GT -> y : insertBy cmp x ys
  _  -> x : list

-- Counting with any type of number

genericLength :: Num n => [a] -> n
genericLength []     = 0
genericLength (_:xs) = 1 + genericLength xs

genericTake, genericDrop :: Integral n => n -> [a] -> [a]
genericTake n _ | n <= 0 = []
genericTake _ []     = []
genericTake n (x:xs) = x : genericTake (n - 1) xs

genericDrop n xs | n <= 0 = xs
genericDrop _ []     = []
genericDrop n (_:xs) = genericDrop (n - 1) xs

genericSplitAt :: Integral n => n -> [a] -> ([a], [a])
genericSplitAt n xs = (genericTake n xs, genericDrop n xs)

genericIndex :: Integral n => [a] -> n -> a
genericIndex [] _ = error "List.genericIndex: index too large."
genericIndex (x:xs) n
  | n == 0    = x
  | n > 0     = genericIndex xs (n - 1)
  | otherwise = error "List.genericIndex: negative argument."

genericReplicate :: Integral n => n -> a -> [a]
genericReplicate n x = genericTake n (repeat x)

-- Wider zips

zip4 :: [a] -> [b] -> [c] -> [d] -> [(a, b, c, d)]
zip4 = zipWith4 (,,,)

zipWith4 :: (a -> b -> c -> d -> r) -> [a] -> [b] -> [c] -> [d] -> [r]
zipWith4 z (a:as) (b:bs) (c:cs) (d:ds) = z a b c d : zipWith4 z as bs cs ds
zipWith4 _ _ _ _ _ = []

unzip4 :: [(a, b, c, d)] -> ([a], [b], [c], [d])
unzip4 [] = ([], [], [], [])
unzip4 ((a, b, c, d) : rest) = (a : as, b : bs, c : cs, d : ds)
  where (as, bs, cs, ds) = unzip4 rest

zip5 :: [a] -> [b] -> [c] -> [d] -> [e] -> [(a, b, c, d, e)]
zip5 = zipWith5 (,,,,)

zipWith5 :: (a -> b -> c -> d -> e -> r) -> [a] -> [b] -> [c] -> [d] -> [e] -> [r]
zipWith5 z (a:as) (b:bs) (c:cs) (d:ds) (e:es) = z a b c d e : zipWith5 z as bs cs ds es
zipWith5 _ _ _ _ _ _ = []

unzip5 :: [(a, b, c, d, e)] -> ([a], [b], [c], [d], [e])
unzip5 [] = ([], [], [], [], [])
unzip5 ((a, b, c, d, e) : rest) = (a : as, b : bs, c : cs, d : ds, e : es)
  where (as, bs, cs, ds, es) = unzip5 rest

zip6 :: [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [(a, b, c, d, e, f)]
zip6 = zipWith6 (,,,,,)

zipWith6 :: (a -> b -> c -> d -> e -> f -> r) -> [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [r]
zipWith6 z (a:as) (b:bs) (c:cs) (d:ds) (e:es) (f:fs) = z a b c d e f : zipWith6 z as bs cs ds es fs
zipWith6 _ _ _ _ _ _ _ = []

unzip6 :: [(a, b, c, d, e, f)] -> ([a], [b], [c], [d], [e], [f])
unzip6 [] = ([], [], [], [], [], [])
unzip6 ((a, b, c, d, e, f) : rest) = (a : as, b : bs, c : cs, d : ds, e : es, f : fs)
  where (as, bs, cs, ds, es, fs) = unzip6 rest

zip7 :: [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [g] -> [(a, b, c, d, e, f, g)]
zip7 = zipWith7 (,,,,,,)

zipWith7 :: (a -> b -> c -> d -> e -> f -> g -> r)
         -> [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [g] -> [r]
zipWith7 z (a:as) (b:bs) (c:cs) (d:ds) (e:es) (f:fs) (g:gs) =
  z a b c d e f g : zipWith7 z as bs cs ds es fs gs
zipWith7 _ _ _ _ _ _ _ _ = []

unzip7 :: [(a, b, c, d, e, f, g)] -> ([a], [b], [c], [d], [e], [f], [g])
unzip7 [] = ([], [], [], [], [], [], [])
unzip7 ((a, b, c, d, e, f, g) : rest) = (a : as, b : bs, c : cs, d : ds, e : es, f : fs, g : gs)
  where (as, bs, cs, ds, es, fs, gs) = unzip7 rest
