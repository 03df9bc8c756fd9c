-- This program makes rose trees Foldable and Traversable and walks them with several applicative functors.
import Control.Applicative
import Data.List (mapAccumL)

data Rose a = Rose a [Rose a]

instance Show a => Show (Rose a) where
  showsPrec _ (Rose a []) = shows a
  showsPrec _ (Rose a ts) = shows a . showList ts

instance Functor Rose where
  fmap f (Rose a ts) = Rose (f a) (map (fmap f) ts)

instance Foldable Rose where
  foldr f z (Rose a ts) = f a (foldr (flip (foldr f)) z ts)

instance Traversable Rose where
  traverse f (Rose a ts) = Rose <$> f a <*> traverse (traverse f) ts

data Checked e a = Bad e | Good a deriving Show

instance Functor (Checked e) where
  fmap _ (Bad e) = Bad e
  fmap f (Good a) = Good (f a)

instance Semigroup e => Applicative (Checked e) where
  pure = Good
  Bad a <*> Bad b = Bad (a <> b)
  Bad a <*> _ = Bad a
  Good f <*> x = fmap f x

tree :: Rose Int
tree = Rose 4 [Rose 7 [Rose 1 [], Rose 8 []], Rose 3 []]

main :: IO ()
main = do
  print (sum tree, product tree, length tree, minimum tree, 8 `elem` tree)
  print (foldl (flip (:)) [] tree, foldr1 (-) tree, concatMap show tree, any even tree, null tree)
  print (mapAccumL (\total n -> (total + n, total)) 0 tree, 'x' <$ tree)
  print [traverse (\n -> if n < k then Good n else Bad [n]) tree | k <- [5, 9]]
  print (mapM (\n -> if n > 0 then Just (-n) else Nothing) tree)
  print (sequenceA (Rose "ab" [Rose "cd" []]))
  print (getZipList (traverse (\n -> ZipList [n, n * n]) tree))
  print (traverse (+) tree 100, traverse (\n -> (show n, even n)) tree)
  mapM (\n -> n * 2 <$ print n) tree >>= print
