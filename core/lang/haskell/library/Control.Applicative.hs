-- Applicative functors, and those with a choice.
module Control.Applicative
  ( Applicative (pure, (<*>), liftA2, (*>), (<*)), Alternative (..), Const (..), ZipList (..)
  , (<$>), (<$), (<**>), liftA, liftA3, optional
  ) where

import Base

infixl 4 <**>
infixl 3 <|>

(<**>) :: Applicative f => f a -> f (a -> b) -> f b
a <**> b = liftA2 (\x f -> f x) a b

liftA :: Applicative f => (a -> b) -> f a -> f b
liftA f a = pure f <*> a

liftA3 :: Applicative f => (a -> b -> c -> d) -> f a -> f b -> f c -> f d
liftA3 f a b c = liftA2 f a b <*> c

class Applicative f => Alternative f where
  empty :: f a
  (<|>) :: f a -> f a -> f a
  some, many :: f a -> f [a]

  some a = oneOrMore
    where oneOrMore = liftA2 (:) a (oneOrMore <|> pure [])

  many a = zeroOrMore
    where zeroOrMore = liftA2 (:) a zeroOrMore <|> pure []

optional :: Alternative f => f a -> f (Maybe a)
optional a = fmap Just a <|> pure Nothing

instance Alternative [] where
  empty = []
  (<|>) = (++)

instance Alternative Maybe where
  empty = Nothing

  Nothing <|> m = m
  m       <|> _ = m

newtype ZipList a = ZipList { getZipList :: [a] }
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

instance Applicative ZipList where
  pure x = ZipList (repeat x)
  liftA2 f (ZipList xs) (ZipList ys) = ZipList (zipWith f xs ys)

instance Alternative ZipList where
  empty = ZipList []
  ZipList xs <|> ZipList ys = ZipList (xs ++ drop (length xs) ys)

newtype Const a b = Const { getConst :: a }
  deriving (Eq, Ord, Semigroup, Monoid, Functor, Foldable, Traversable)

instance Show a => Show (Const a b) where
  showsPrec p (Const x) = showParen (p > 10) (showString "Const " . showsPrec 11 x)

instance Monoid m => Applicative (Const m) where
  pure _ = Const mempty
  Const x <*> Const y = Const (x <> y)
