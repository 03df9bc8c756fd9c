-- This program stacks state and failure transformers over IO and over lists.
import Control.Applicative
import Control.Monad

newtype StateT s m a = StateT { runStateT :: s -> m (a, s) }
newtype MaybeT m a = MaybeT { runMaybeT :: m (Maybe a) }

class Trans t where
  lift :: Monad m => m a -> t m a

instance Monad m => Functor (StateT s m) where fmap = liftM
instance Monad m => Applicative (StateT s m) where { pure a = StateT (\s -> return (a, s)); (<*>) = ap }
instance Monad m => Monad (StateT s m) where
  m >>= k = StateT (runStateT m >=> \(a, s) -> runStateT (k a) s)
instance MonadPlus m => Alternative (StateT s m) where
  empty = lift mzero
  a <|> b = StateT (\s -> runStateT a s `mplus` runStateT b s)
instance Trans (StateT s) where
  lift m = StateT (\s -> m >>= \a -> return (a, s))

instance Monad m => Functor (MaybeT m) where fmap = liftM
instance Monad m => Applicative (MaybeT m) where { pure = MaybeT . return . Just; (<*>) = ap }
instance Monad m => Monad (MaybeT m) where
  m >>= k = MaybeT (runMaybeT m >>= maybe (return Nothing) (runMaybeT . k))
instance Monad m => Alternative (MaybeT m) where
  empty = MaybeT (return Nothing)
  a <|> b = MaybeT (runMaybeT a >>= maybe (runMaybeT b) (return . Just))
instance Monad m => MonadPlus (MaybeT m)
instance Trans MaybeT where
  lift = MaybeT . fmap Just

type Shop = StateT Int (MaybeT IO)

buy :: String -> Int -> Shop String
buy item price = do
  purse <- StateT (\s -> return (s, s - price))
  lift . lift . putStrLn $ "trying " ++ item ++ " with " ++ show purse
  guard (price <= purse)
  return item

draw :: StateT [Int] [] Int
draw = StateT (\xs -> [(x, filter (/= x) xs) | x <- xs])

main :: IO ()
main = do
  let trip = (:) <$> (buy "cake" 12 <|> buy "bun" 3) <*> many (buy "tea" 3)
  forM_ [10, 2] $ \purse -> runMaybeT (runStateT trip purse) >>= print
  print . map fst . flip runStateT [1 .. 7] $ do
    a <- draw
    b <- draw
    c <- draw
    guard (a < b && a * b == c + 5)
    return (a, b, c)
