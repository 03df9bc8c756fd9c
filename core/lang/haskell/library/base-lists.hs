-- The Prelude's functions on lists. Those that work on any container are in base-folds.hs.

infixl 9 !!
infixr 5 ++

map :: (a -> b) -> [a] -> [b]
map _ []     = []
map f (x:xs) = f x : map f xs

(++) :: [a] -> [a] -> [a]
[]     ++ ys = ys
(x:xs) ++ ys = x : (xs ++ ys)

filter :: (a -> Bool) -> [a] -> [a]
filter _ [] = []
filter p (x:xs)
  | p x       = x : filter p xs
  | otherwise = filter p xs

-- A generator of a list comprehension is a call of this.
concatMapList :: (a -> [b]) -> [a] -> [b]
concatMapList _ []     = []
concatMapList f (x:xs) = f x ++ concatMapList f xs

-- Parts of a list

head :: [a] -> a
head (x:_) = x
head []    = error "Prelude.head: empty list"

tail :: [a] -> [a]
tail (_:xs) = xs
tail []     = error "Prelude.tail: empty list"

last :: [a] -> a
last [x]    = x
last (_:xs) = last xs
last []     = error "Prelude.last: empty list"

init :: [a] -> [a]
init [_]    = []
init (x:xs) = x : init xs
init []     = error "Prelude.init: empty list"

(!!) :: [a] -> Int -> a
_      !! n | n < 0 = error "Prelude.!!: negative index"
[]     !! _ = error "Prelude.!!: index too large"
(x:_)  !! 0 = x
(_:xs) !! n = xs !! (n - 1)

take :: Int -> [a] -> [a]
take n _ | n <= 0 = []
take _ []     = []
take n (x:xs) = x : take (n - 1) xs

drop :: Int -> [a] -> [a]
drop n xs | n <= 0 = xs
drop _ []     = []
drop n (_:xs) = drop (n - 1) xs

splitAt :: Int -> [a] -> ([a], [a])
splitAt n xs | n <= 0 = ([], xs)
splitAt _ []     = ([], [])
splitAt n (x:xs) = (x : ys, zs)
  where (ys, zs) = splitAt (n - 1) xs

takeWhile :: (a -> Bool) -> [a] -> [a]
takeWhile _ [] = []
takeWhile p (x:xs)
  | p x       = x : takeWhile p xs
  | otherwise = []

dropWhile :: (a -> Bool) -> [a] -> [a]
dropWhile _ [] = []
dropWhile p list@(x:xs)
  | p x       = dropWhile p xs
  | otherwise = list

span :: (a -> Bool) -> [a] -> ([a], [a])
span _ [] = ([], [])
span p list@(x:xs)
  | p x       = let (ys, zs) = span p xs in (x : ys, zs)
  | otherwise = ([], list)

break :: (a -> Bool) -> [a] -> ([a], [a])
break _ [] = ([], [])
break p list@(x:xs)
  | p x       = ([], list)
  | otherwise = let (ys, zs) = break p xs in (x : ys, zs)

reverse :: [a] -> [a]
reverse list = onto [] list
  where
    onto ys []     = ys
    onto ys (x:xs) = onto (x : ys) xs

lookup :: Eq a => a -> [(a, b)] -> Maybe b
lookup _ [] = Nothing
lookup key ((k, v) : rest)
  | key == k  = Just v
  | otherwise = lookup key rest

-- Building lists

iterate :: (a -> a) -> a -> [a]
iterate f x = x : iterate f (f x)

repeat :: a -> [a]
repeat x = xs
  where xs = x : xs

replicate :: Int -> a -> [a]
replicate n x
  | n <= 0    = []
  | otherwise = x : replicate (n - 1) x

cycle :: [a] -> [a]
cycle [] = error "Prelude.cycle: empty list"
cycle xs = ys
  where ys = xs ++ ys

scanl :: (b -> a -> b) -> b -> [a] -> [b]
scanl f z list = z : case list of
  []   -> []
  x:xs -> scanl f (f z x) xs

scanl1 :: (a -> a -> a) -> [a] -> [a]
scanl1 _ []     = []
scanl1 f (x:xs) = scanl f x xs

scanr :: (a -> b -> b) -> b -> [a] -> [b]
scanr _ z []     = [z]
scanr f z (x:xs) = f x (head ys) : ys
  where ys = scanr f z xs

scanr1 :: (a -> a -> a) -> [a] -> [a]
scanr1 _ []     = []
scanr1 _ [x]    = [x]
scanr1 f (x:xs) = f x (head ys) : ys
  where ys = scanr1 f xs

-- Zips

zip :: [a] -> [b] -> [(a, b)]
zip (x:xs) (y:ys) = (x, y) : zip xs ys
zip _      _      = []

zip3 :: [a] -> [b] -> [c] -> [(a, b, c)]
zip3 (x:xs) (y:ys) (z:zs) = (x, y, z) : zip3 xs ys zs
zip3 _      _      _      = []

zipWith :: (a -> b -> c) -> [a] -> [b] -> [c]
zipWith f (x:xs) (y:ys) = f x y : zipWith f xs ys
zipWith _ _      _      = []

zipWith3 :: (a -> b -> c -> d) -> [a] -> [b] -> [c] -> [d]
zipWith3 f (x:xs) (y:ys) (z:zs) = f x y z : zipWith3 f xs ys zs
zipWith3 _ _      _      _      = []

unzip :: [(a, b)] -> ([a], [b])
unzip []              = ([], [])
unzip ((x, y) : rest) = (x : xs, y : ys)
  where (xs, ys) = unzip rest

unzip3 :: [(a, b, c)] -> ([a], [b], [c])
unzip3 []                 = ([], [], [])
unzip3 ((x, y, z) : rest) = (x : xs, y : ys, z : zs)
  where (xs, ys, zs) = unzip3 rest

-- Lines and words

lines :: String -> [String]
lines [] = []
lines s  = line : lines (drop 1 rest)
  where (line, rest) = break (== '\n') s

unlines :: [String] -> String
unlines []     = []
unlines (l:ls) = l ++ '\n' : unlines ls

words :: String -> [String]
words s = case dropWhile isSpace s of
  []   -> []
  text -> let (word, rest) = break isSpace text in word : words rest

unwords :: [String] -> String
unwords []     = []
unwords (w:ws) = w ++ spaced ws
  where
    spaced [] = []
    spaced vs = ' ' : unwords vs
