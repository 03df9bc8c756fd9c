-- Wrappers that choose a semigroup. First and Last are not those of Data.Monoid.
module Data.Semigroup
  ( Semigroup ((<>), sconcat, stimes), stimesMonoid, mtimesDefault
  , Min (..), Max (..), First (..), Last (..), Arg (..)
  , Dual (..), Endo (..), All (..), Any (..), Sum (..), Product (..)
  ) where

import Base
import Data.Monoid hiding (First (..), Last (..))

stimesMonoid, mtimesDefault :: (Integral b, Monoid a) => b -> a -> a
stimesMonoid n x
  | n < 0     = error "stimesMonoid: negative multiplier"
  | n == 0    = mempty
  | otherwise = powerBy mappend x n

mtimesDefault = stimesMonoid

newtype Min a = Min { getMin :: a } deriving (Eq, Ord, Show, Read, Bounded, Num, Functor)

instance Ord a => Semigroup (Min a) where
  Min x <> Min y = Min (min x y)

instance (Ord a, Bounded a) => Monoid (Min a) where
  mempty = Min maxBound

newtype Max a = Max { getMax :: a } deriving (Eq, Ord, Show, Read, Bounded, Num, Functor)

instance Ord a => Semigroup (Max a) where
  Max x <> Max y = Max (max x y)

instance (Ord a, Bounded a) => Monoid (Max a) where
  mempty = Max minBound

newtype First a = First { getFirst :: a } deriving (Eq, Ord, Show, Read, Bounded, Functor)

instance Semigroup (First a) where
  x <> _ = x

newtype Last a = Last { getLast :: a } deriving (Eq, Ord, Show, Read, Bounded, Functor)

instance Semigroup (Last a) where
  _ <> y = y

-- A value that is compared by its key alone.
data Arg a b = Arg a b deriving (Show, Read, Functor)

instance Eq a => Eq (Arg a b) where
  Arg j _ == Arg k _ = j == k

instance Ord a => Ord (Arg a b) where
  compare (Arg j _) (Arg k _) = compare j k
  max x y = if x >= y then x else y
