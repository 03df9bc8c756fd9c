-- Loops, conditions and choice for any monad.
module Control.Monad
  ( Functor (fmap, (<$)), Monad ((>>=), (>>), return), MonadFail (fail), MonadPlus (..)
  , mapM, mapM_, forM, forM_, sequence, sequence_, (=<<), (>=>), (<=<), forever, void, join
  , msum, mfilter, filterM, mapAndUnzipM, zipWithM, zipWithM_, foldM, foldM_
  , replicateM, replicateM_, guard, when, unless
  , liftM, liftM2, liftM3, liftM4, liftM5, ap, (<$!>)
  ) where

import Base
import Control.Applicative (Alternative (..))
import Data.Functor (void)

infixl 4 <$!>
infixr 1 >=>, <=<

(>=>) :: Monad m => (a -> m b) -> (b -> m c) -> a -> m c
(f >=> g) x = f x >>= g

(<=<) :: Monad m => (b -> m c) -> (a -> m b) -> a -> m c
(g <=< f) x = f x >>= g

join :: Monad m => m (m a) -> m a
join m = m >>= id

-- Conditions and choice

when, unless :: Applicative f => Bool -> f () -> f ()
when condition action = if condition then action else pure ()
unless condition action = if condition then pure () else action

guard :: Alternative f => Bool -> f ()
guard True  = pure ()
guard False = empty

class (Alternative m, Monad m) => MonadPlus m where
  mzero :: m a
  mplus :: m a -> m a -> m a

  mzero = empty
  mplus a b = a <|> b

instance MonadPlus []

instance MonadPlus Maybe

msum :: (Foldable t, MonadPlus m) => t (m a) -> m a
msum t = foldr (<|>) empty t

mfilter :: MonadPlus m => (a -> Bool) -> m a -> m a
mfilter p m = m >>= \x -> if p x then return x else mzero

-- Loops

forM :: (Traversable t, Monad m) => t a -> (a -> m b) -> m (t b)
forM t f = mapM f t

forM_ :: (Foldable t, Monad m) => t a -> (a -> m b) -> m ()
forM_ t f = mapM_ f t

forever :: Applicative f => f a -> f b
forever action = loop
  where loop = action *> loop

filterM :: Applicative f => (a -> f Bool) -> [a] -> f [a]
filterM _ []     = pure []
filterM p (x:xs) = liftA2 (\keep ys -> if keep then x : ys else ys) (p x) (filterM p xs)

mapAndUnzipM :: Applicative f => (a -> f (b, c)) -> [a] -> f ([b], [c])
mapAndUnzipM f xs = fmap unzip (traverse f xs)

zipWithM :: Applicative f => (a -> b -> f c) -> [a] -> [b] -> f [c]
zipWithM f xs ys = sequenceA (zipWith f xs ys)

zipWithM_ :: Applicative f => (a -> b -> f c) -> [a] -> [b] -> f ()
zipWithM_ f (x:xs) (y:ys) = f x y *> zipWithM_ f xs ys
zipWithM_ _ _      _      = pure ()

foldM :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m b
foldM f start t = go start (toList t)
  where
    go z []     = return z
    go z (x:xs) = f z x >>= \next -> go next xs

foldM_ :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m ()
foldM_ f z t = foldM f z t >> return ()

replicateM :: Applicative f => Int -> f a -> f [a]
replicateM n action
  | n <= 0    = pure []
  | otherwise = liftA2 (:) action (replicateM (n - 1) action)

replicateM_ :: Applicative f => Int -> f a -> f ()
replicateM_ n action
  | n <= 0    = pure ()
  | otherwise = action *> replicateM_ (n - 1) action

-- Lifting functions. Instances of Functor and Applicative are often defined by liftM and ap, so
-- these use only >>= and return.

liftM, (<$!>) :: Monad m => (a -> b) -> m a -> m b
liftM f ma = do { a <- ma; return (f a) }
f <$!> ma = do { a <- ma; return $! f a }

liftM2 :: Monad m => (a -> b -> r) -> m a -> m b -> m r
liftM2 f ma mb = do { a <- ma; b <- mb; return (f a b) }

liftM3 :: Monad m => (a -> b -> c -> r) -> m a -> m b -> m c -> m r
liftM3 f ma mb mc = do { a <- ma; liftM2 (f a) mb mc }

liftM4 :: Monad m => (a -> b -> c -> d -> r) -> m a -> m b -> m c -> m d -> m r
liftM4 f ma mb mc md = do { a <- ma; liftM3 (f a) mb mc md }

liftM5 :: Monad m => (a -> b -> c -> d -> e -> r) -> m a -> m b -> m c -> m d -> m e -> m r
liftM5 f ma mb mc md me = do { a <- ma; liftM4 (f a) mb mc md me }

ap :: Monad m => m (a -> b) -> m a -> m b
ap mf ma = do { f <- mf; a <- ma; return (f a) }
