-- Comparing by a key, and in reverse.
module Data.Ord (Ord (..), Ordering (..), comparing, Down (..)) where

import Base

comparing :: Ord b => (a -> b) -> a -> a -> Ordering
comparing f x y = compare (f x) (f y)

newtype Down a = Down { getDown :: a } deriving (Eq, Num, Semigroup, Monoid, Functor)

instance Ord a => Ord (Down a) where
  compare (Down x) (Down y) = compare y x

instance Show a => Show (Down a) where
  showsPrec p (Down x) = showParen (p > 10) (showString "Down " . showsPrec 11 x)
