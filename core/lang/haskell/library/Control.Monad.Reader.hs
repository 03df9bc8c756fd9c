-- The monad of computations that read an environment. There is no class MonadReader, which would
-- need two parameters, so ask and local work only where ReaderT is the outermost layer.
module Control.Monad.Reader
  ( Reader, runReader, withReader, ReaderT (..), withReaderT, reader, ask, asks, local
  , module Control.Monad, module Control.Monad.Trans, fix
  ) where

import Base
import Control.Applicative (Alternative (..))
import Control.Monad
import Control.Monad.Trans
import Data.Function (fix)
import Data.Functor.Identity

newtype ReaderT r m a = ReaderT { runReaderT :: r -> m a }

type Reader r = ReaderT r Identity

instance Functor m => Functor (ReaderT r m) where
  fmap f m = ReaderT (\r -> fmap f (runReaderT m r))

instance Applicative m => Applicative (ReaderT r m) where
  pure x = ReaderT (\_ -> pure x)
  mf <*> mx = ReaderT (\r -> runReaderT mf r <*> runReaderT mx r)
  m *> n = ReaderT (\r -> runReaderT m r *> runReaderT n r)

instance Monad m => Monad (ReaderT r m) where
  m >>= k = ReaderT (\r -> runReaderT m r >>= \x -> runReaderT (k x) r)

instance MonadFail m => MonadFail (ReaderT r m) where
  fail message = lift (fail message)

instance Alternative m => Alternative (ReaderT r m) where
  empty = ReaderT (\_ -> empty)
  m <|> n = ReaderT (\r -> runReaderT m r <|> runReaderT n r)

instance MonadPlus m => MonadPlus (ReaderT r m)

instance MonadTrans (ReaderT r) where
  lift m = ReaderT (\_ -> m)

instance MonadIO m => MonadIO (ReaderT r m) where
  liftIO action = lift (liftIO action)

ask :: Monad m => ReaderT r m r
ask = ReaderT return

asks, reader :: Monad m => (r -> a) -> ReaderT r m a
asks f = ReaderT (\r -> return (f r))
reader = asks

local :: (r -> r) -> ReaderT r m a -> ReaderT r m a
local = withReaderT

runReader :: Reader r a -> r -> a
runReader m r = runIdentity (runReaderT m r)

withReader :: (q -> r) -> Reader r a -> Reader q a
withReader = withReaderT

withReaderT :: (q -> r) -> ReaderT r m a -> ReaderT q m a
withReaderT f m = ReaderT (\q -> runReaderT m (f q))
