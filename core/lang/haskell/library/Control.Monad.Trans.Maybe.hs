-- Adds failure to a monad.
module Control.Monad.Trans.Maybe (MaybeT (..), mapMaybeT) where

import Base
import Control.Applicative (Alternative (..))
import Control.Monad
import Control.Monad.Trans

newtype MaybeT m a = MaybeT { runMaybeT :: m (Maybe a) }

mapMaybeT :: (m (Maybe a) -> n (Maybe b)) -> MaybeT m a -> MaybeT n b
mapMaybeT f m = MaybeT (f (runMaybeT m))

instance Functor m => Functor (MaybeT m) where
  fmap f m = mapMaybeT (fmap (fmap f)) m

instance Monad m => Applicative (MaybeT m) where
  pure x = MaybeT (return (Just x))
  mf <*> mx = ap mf mx
  m *> n = m >> n

instance Monad m => Monad (MaybeT m) where
  m >>= k = MaybeT $ do
    result <- runMaybeT m
    case result of
      Nothing -> return Nothing
      Just x  -> runMaybeT (k x)

instance Monad m => MonadFail (MaybeT m) where
  fail _ = empty

instance Monad m => Alternative (MaybeT m) where
  empty = MaybeT (return Nothing)

  m <|> n = MaybeT $ do
    result <- runMaybeT m
    case result of
      Nothing -> runMaybeT n
      Just _  -> return result

instance Monad m => MonadPlus (MaybeT m)

instance MonadTrans MaybeT where
  lift m = MaybeT (liftM Just m)

instance MonadIO m => MonadIO (MaybeT m) where
  liftIO action = lift (liftIO action)
