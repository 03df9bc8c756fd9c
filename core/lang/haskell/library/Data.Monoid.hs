-- Wrappers that choose a monoid for a type that has several.
module Data.Monoid
  ( Monoid (mempty, mappend, mconcat), (<>)
  , Dual (..), Endo (..), All (..), Any (..), Sum (..), Product (..), First (..), Last (..)
  ) where

import Base

newtype Dual a = Dual { getDual :: a } deriving (Eq, Ord, Show, Read, Bounded, Functor)

instance Semigroup a => Semigroup (Dual a) where
  Dual x <> Dual y = Dual (y <> x)

instance Monoid a => Monoid (Dual a) where
  mempty = Dual mempty

newtype All = All { getAll :: Bool } deriving (Eq, Ord, Show, Read, Bounded)

instance Semigroup All where
  All x <> All y = All (x && y)

instance Monoid All where
  mempty = All True

newtype Any = Any { getAny :: Bool } deriving (Eq, Ord, Show, Read, Bounded)

instance Semigroup Any where
  Any x <> Any y = Any (x || y)

instance Monoid Any where
  mempty = Any False

newtype Sum a = Sum { getSum :: a }
  deriving (Eq, Ord, Show, Read, Bounded, Num, Functor, Foldable, Traversable)

instance Num a => Semigroup (Sum a) where
  Sum x <> Sum y = Sum (x + y)
  stimes n (Sum x) = Sum (fromIntegral n * x)

instance Num a => Monoid (Sum a) where
  mempty = Sum 0

instance Applicative Sum where
  pure x = Sum x
  Sum f <*> Sum x = Sum (f x)

newtype Product a = Product { getProduct :: a }
  deriving (Eq, Ord, Show, Read, Bounded, Num, Functor, Foldable, Traversable)

instance Num a => Semigroup (Product a) where
  Product x <> Product y = Product (x * y)
  stimes n (Product x) = Product (x ^ n)

instance Num a => Monoid (Product a) where
  mempty = Product 1

instance Applicative Product where
  pure x = Product x
  Product f <*> Product x = Product (f x)

newtype First a = First { getFirst :: Maybe a } deriving (Eq, Ord, Show, Read, Functor)

instance Semigroup (First a) where
  First Nothing <> y = y
  x             <> _ = x

instance Monoid (First a) where
  mempty = First Nothing

newtype Last a = Last { getLast :: Maybe a } deriving (Eq, Ord, Show, Read, Functor)

instance Semigroup (Last a) where
  x <> Last Nothing = x
  _ <> y            = y

instance Monoid (Last a) where
  mempty = Last Nothing
