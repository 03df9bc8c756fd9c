-- The search tree behind Data.Map, which is balanced by size (Adams's trees). Neither side of a
-- node is more than three times as large as the other, unless they have only one key between them.
module Data.Map.Internal
  (Map (..), size, balance, link, link2, findMin, findMax, deleteMin, deleteMax, evaluated) where

import Base

-- A node has its size, a key and its value, and the maps of the smaller and the greater keys.
data Map k a = Tip | Bin !Int !k a !(Map k a) !(Map k a)

size :: Map k a -> Int
size Tip             = 0
size (Bin n _ _ _ _) = n

bin :: k -> a -> Map k a -> Map k a -> Map k a
bin k x l r = Bin (size l + size r + 1) k x l r

-- Makes a node whose sides were in balance before one of them gained or lost a key.
balance :: k -> a -> Map k a -> Map k a -> Map k a
balance k x l r
  | sl + sr <= 1 = Bin (sl + sr + 1) k x l r
  | sr > 3 * sl  = rotateLeft k x l r
  | sl > 3 * sr  = rotateRight k x l r
  | otherwise    = Bin (sl + sr + 1) k x l r
  where
    !sl = size l
    !sr = size r

rotateLeft, rotateRight :: k -> a -> Map k a -> Map k a -> Map k a
rotateLeft k x l (Bin _ j y inner outer) = case inner of
  Bin n i z a b | n >= 2 * size outer -> bin i z (bin k x l a) (bin j y b outer)
  _                                   -> bin j y (bin k x l inner) outer

rotateRight k x (Bin _ j y outer inner) r = case inner of
  Bin n i z a b | n >= 2 * size outer -> bin i z (bin j y outer a) (bin k x b r)
  _                                   -> bin j y outer (bin k x inner r)

-- Makes a node from sides of any sizes.
link :: k -> a -> Map k a -> Map k a -> Map k a
link k x l r
  | Bin n j y a b <- r, n > 3 * size l = balance j y (link k x l a) b
  | Bin n j y a b <- l, n > 3 * size r = balance j y a (link k x b r)
  | otherwise                          = bin k x l r

-- The same with no key between the sides.
link2 :: Map k a -> Map k a -> Map k a
link2 l Tip = l
link2 l r   = case findMin r of (k, x) -> link k x l (deleteMin r)

findMin, findMax :: Map k a -> (k, a)
findMin (Bin _ k x Tip _) = (k, x)
findMin (Bin _ _ _ l _)   = findMin l
findMin Tip               = error "Map.findMin: empty map has no minimal element"

findMax (Bin _ k x _ Tip) = (k, x)
findMax (Bin _ _ _ _ r)   = findMax r
findMax Tip               = error "Map.findMax: empty map has no maximal element"

deleteMin, deleteMax :: Map k a -> Map k a
deleteMin (Bin _ _ _ Tip r) = r
deleteMin (Bin _ k x l r)   = balance k x (deleteMin l) r
deleteMin Tip               = Tip

deleteMax (Bin _ _ _ l Tip) = l
deleteMax (Bin _ k x l r)   = balance k x l (deleteMax r)
deleteMax Tip               = Tip

-- The same map, after all its values have been evaluated.
evaluated :: Map k a -> Map k a
evaluated m = visit m `seq` m
  where
    visit Tip             = ()
    visit (Bin _ _ x l r) = visit l `seq` x `seq` visit r
