-- The monad that has no effect.
module Data.Functor.Identity (Identity (..)) where

import Base

newtype Identity a = Identity { runIdentity :: a }
  deriving (Eq, Ord, Bounded, Num, Semigroup, Monoid, Functor, Foldable, Traversable)

instance Show a => Show (Identity a) where
  showsPrec p (Identity x) = showParen (p > 10) (showString "Identity " . showsPrec 11 x)

instance Applicative Identity where
  pure x = Identity x
  Identity f <*> Identity x = Identity (f x)

instance Monad Identity where
  Identity x >>= k = k x
