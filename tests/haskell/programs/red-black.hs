-- This program keeps version numbers, which have an order of their own, in a red-black tree.
import Data.List (dropWhileEnd, intercalate)

newtype Version = Version [Int]

instance Eq Version where
  a == b = compare a b == EQ
instance Ord Version where
  compare (Version a) (Version b) = compare (dropWhileEnd (== 0) a) (dropWhileEnd (== 0) b)
instance Show Version where
  show (Version ns) = intercalate "." (map show ns)

data Colour = R | B deriving (Eq, Show)
data Tree a = E | T !Colour !(Tree a) a !(Tree a) deriving Show

add :: Ord a => a -> Tree a -> Tree a
add x tree = let T _ l y r = go tree in T B l y r
  where
    go E = T R E x E
    go t@(T c l y r)
      | x < y = mend (T c (go l) y r)
      | x > y = mend (T c l y (go r))
      | otherwise = t

mend :: Tree a -> Tree a
mend t = case t of
  T B (T R (T R a x b) y c) z d -> raise a x b y c z d
  T B (T R a x (T R b y c)) z d -> raise a x b y c z d
  T B a x (T R (T R b y c) z d) -> raise a x b y c z d
  T B a x (T R b y (T R c z d)) -> raise a x b y c z d
  _ -> t
  where raise a x b y c z d = T R (T B a x b) y (T B c z d)

fold :: b -> (Colour -> b -> a -> b -> b) -> Tree a -> b
fold z _ E = z
fold z f (T c l x r) = f c (fold z f l) x (fold z f r)

main :: IO ()
main = do
  let versions = foldr (add . Version) E [[1, 10], [1, 2], [1, 2, 0], [0, 9, 1], [2], [1, 9]]
      large = foldr add E [n * 37 `mod` 1009 | n <- [1 .. 1000 :: Int]]
  print versions
  print (fold [] (\_ l x r -> l ++ x : r) versions, max (Version [1]) (Version [1, 0]))
  print (fold 0 (\_ l _ r -> 1 + max l r) large)
  print (fold (Just 0) (\c l _ r -> if l == r then (+ fromEnum (c == B)) <$> l else Nothing) large)
