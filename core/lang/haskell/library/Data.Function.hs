-- Functions on functions.
module Data.Function (id, const, (.), flip, ($), (&), on, fix) where

import Base

infixl 1 &
infixl 0 `on`

(&) :: a -> (a -> b) -> b
x & f = f x

on :: (b -> b -> c) -> (a -> b) -> a -> a -> c
on op f x y = f x `op` f y

fix :: (a -> a) -> a
fix f = x
  where x = f x
