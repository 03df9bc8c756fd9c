-- Trees whose nodes have any number of children.
module Data.Tree
  ( Tree (..), Forest, unfoldTree, unfoldForest, unfoldTreeM, unfoldForestM
  , foldTree, flatten, levels, drawTree, drawForest
  ) where

import Base
import Control.DeepSeq (NFData (rnf))

data Tree a = Node { rootLabel :: a, subForest :: [Tree a] }
  deriving (Eq, Show, Read, Functor, Foldable, Traversable)

type Forest a = [Tree a]

instance Applicative Tree where
  pure x = Node x []
  Node f fs <*> tree@(Node x xs) = Node (f x) (map (fmap f) xs ++ map (<*> tree) fs)

instance Monad Tree where
  Node x xs >>= k = case k x of Node y ys -> Node y (ys ++ map (>>= k) xs)

instance NFData a => NFData (Tree a) where
  rnf (Node x children) = rnf x `seq` rnf children

unfoldTree :: (b -> (a, [b])) -> b -> Tree a
unfoldTree f seed = Node x (unfoldForest f seeds)
  where (x, seeds) = f seed

unfoldForest :: (b -> (a, [b])) -> [b] -> [Tree a]
unfoldForest f seeds = map (unfoldTree f) seeds

unfoldTreeM :: Monad m => (b -> m (a, [b])) -> b -> m (Tree a)
unfoldTreeM f seed = do
  (x, seeds) <- f seed
  children <- unfoldForestM f seeds
  return (Node x children)

unfoldForestM :: Monad m => (b -> m (a, [b])) -> [b] -> m [Tree a]
unfoldForestM f seeds = mapM (unfoldTreeM f) seeds

foldTree :: (a -> [b] -> b) -> Tree a -> b
foldTree f (Node x children) = f x (map (foldTree f) children)

-- The labels in preorder.
flatten :: Tree a -> [a]
flatten tree = toList tree

levels :: Tree a -> [[a]]
levels tree = from [tree]
  where
    from []    = []
    from trees = map rootLabel trees : from (concatMap subForest trees)

drawTree :: Tree String -> String
drawTree tree = unlines (picture tree)

drawForest :: [Tree String] -> String
drawForest trees = unlines (map drawTree trees)

picture :: Tree String -> [String]
picture (Node label children) = lines label ++ branches children
  where
    branches []     = []
    branches [t]    = branch "`- " "   " t
    branches (t:ts) = branch "+- " "|  " t ++ branches ts

    branch first others t = "|" : zipWith (++) (first : repeat others) (picture t)
