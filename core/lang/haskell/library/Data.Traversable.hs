-- Visiting the elements of a container in order, with effects. The class is in base-folds.hs.
module Data.Traversable
  ( Traversable (traverse, sequenceA, mapM, sequence)
  , for, forM, mapAccumL, mapAccumR, fmapDefault, foldMapDefault
  ) where

import Base
import Control.Applicative (Const (..))
import Control.Monad (forM)

for :: (Traversable t, Applicative f) => t a -> (a -> f b) -> f (t b)
for t f = traverse f t

mapAccumL, mapAccumR :: Traversable t => (s -> a -> (s, b)) -> s -> t a -> (s, t b)
mapAccumL f start t = runForward (traverse (\x -> Forward (\s -> f s x)) t) start
mapAccumR f start t = runBackward (traverse (\x -> Backward (\s -> f s x)) t) start

fmapDefault :: Traversable t => (a -> b) -> t a -> t b
fmapDefault f t = snd (mapAccumL (\s x -> (s, f x)) () t)

foldMapDefault :: (Traversable t, Monoid m) => (a -> m) -> t a -> m
foldMapDefault f t = getConst (traverse (\x -> Const (f x)) t)

-- Passes a state from left to right.
newtype Forward s a = Forward { runForward :: s -> (s, a) }

instance Functor (Forward s) where
  fmap f (Forward m) = Forward (\s -> let (t, x) = m s in (t, f x))

instance Applicative (Forward s) where
  pure x = Forward (\s -> (s, x))
  liftA2 f (Forward m) (Forward n) =
    Forward (\s -> let { (t, x) = m s; (u, y) = n t } in (u, f x y))

-- Passes a state from right to left.
newtype Backward s a = Backward { runBackward :: s -> (s, a) }

instance Functor (Backward s) where
  fmap f (Backward m) = Backward (\s -> let (t, x) = m s in (t, f x))

instance Applicative (Backward s) where
  pure x = Backward (\s -> (s, x))
  liftA2 f (Backward m) (Backward n) =
    Backward (\s -> let { (t, y) = n s; (u, x) = m t } in (u, f x y))
