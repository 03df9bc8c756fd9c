-- The lazy monad of computations that add to a log. There is no class MonadWriter, which would need
-- two parameters, so tell and listen work only where WriterT is the outermost layer.
module Control.Monad.Writer
  ( Writer, runWriter, execWriter, WriterT (..), execWriterT, writer, tell, listen, pass, censor
  , module Control.Monad, module Control.Monad.Trans, module Data.Monoid, fix
  ) where

import Base
import Control.Applicative (Alternative (..))
import Control.Monad
import Control.Monad.Trans
import Data.Function (fix)
import Data.Functor.Identity
import Data.Monoid

newtype WriterT w m a = WriterT { runWriterT :: m (a, w) }

type Writer w = WriterT w Identity

instance Functor m => Functor (WriterT w m) where
  fmap f m = WriterT (fmap (\ ~(x, w) -> (f x, w)) (runWriterT m))

instance (Monoid w, Applicative m) => Applicative (WriterT w m) where
  pure x = WriterT (pure (x, mempty))
  mf <*> mx = WriterT (liftA2 (\ ~(f, v) ~(x, w) -> (f x, v <> w)) (runWriterT mf) (runWriterT mx))

instance (Monoid w, Monad m) => Monad (WriterT w m) where
  m >>= k = WriterT $ do
    ~(x, v) <- runWriterT m
    ~(y, w) <- runWriterT (k x)
    return (y, v <> w)

instance (Monoid w, MonadFail m) => MonadFail (WriterT w m) where
  fail message = WriterT (fail message)

instance (Monoid w, Alternative m) => Alternative (WriterT w m) where
  empty = WriterT empty
  m <|> n = WriterT (runWriterT m <|> runWriterT n)

instance (Monoid w, MonadPlus m) => MonadPlus (WriterT w m)

instance Monoid w => MonadTrans (WriterT w) where
  lift m = WriterT (liftM (\x -> (x, mempty)) m)

instance (Monoid w, MonadIO m) => MonadIO (WriterT w m) where
  liftIO action = lift (liftIO action)

writer :: Monad m => (a, w) -> WriterT w m a
writer result = WriterT (return result)

tell :: Monad m => w -> WriterT w m ()
tell w = writer ((), w)

listen :: Monad m => WriterT w m a -> WriterT w m (a, w)
listen m = WriterT (liftM (\ ~(x, w) -> ((x, w), w)) (runWriterT m))

pass :: Monad m => WriterT w m (a, w -> w) -> WriterT w m a
pass m = WriterT (liftM (\ ~((x, f), w) -> (x, f w)) (runWriterT m))

censor :: Monad m => (w -> w) -> WriterT w m a -> WriterT w m a
censor f m = WriterT (liftM (\ ~(x, w) -> (x, f w)) (runWriterT m))

runWriter :: Writer w a -> (a, w)
runWriter m = runIdentity (runWriterT m)

execWriter :: Writer w a -> w
execWriter m = snd (runWriter m)

execWriterT :: Monad m => WriterT w m a -> m w
execWriterT m = liftM snd (runWriterT m)
