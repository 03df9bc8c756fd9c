-- Adds errors that can be caught to a monad.
module Control.Monad.Trans.Except
  ( Except, runExcept, withExcept, ExceptT (ExceptT), runExceptT, withExceptT
  , except, throwE, catchE
  ) where

import Base
import Control.Applicative (Alternative (..))
import Control.Monad
import Control.Monad.Trans
import Data.Functor.Identity

newtype ExceptT e m a = ExceptT (m (Either e a))

type Except e = ExceptT e Identity

instance Functor m => Functor (ExceptT e m) where
  fmap f m = ExceptT (fmap (fmap f) (runExceptT m))

instance Monad m => Applicative (ExceptT e m) where
  pure x = ExceptT (return (Right x))
  mf <*> mx = ap mf mx
  m *> n = m >> n

instance Monad m => Monad (ExceptT e m) where
  m >>= k = ExceptT $ do
    result <- runExceptT m
    case result of
      Left e  -> return (Left e)
      Right x -> runExceptT (k x)

instance MonadFail m => MonadFail (ExceptT e m) where
  fail message = ExceptT (fail message)

instance (Monad m, Monoid e) => Alternative (ExceptT e m) where
  empty = throwE mempty
  m <|> n = m `catchE` \e -> withExceptT (e <>) n

instance (Monad m, Monoid e) => MonadPlus (ExceptT e m)

instance MonadTrans (ExceptT e) where
  lift m = ExceptT (liftM Right m)

instance MonadIO m => MonadIO (ExceptT e m) where
  liftIO action = lift (liftIO action)

except :: Monad m => Either e a -> ExceptT e m a
except result = ExceptT (return result)

throwE :: Monad m => e -> ExceptT e m a
throwE e = except (Left e)

catchE :: Monad m => ExceptT e m a -> (e -> ExceptT f m a) -> ExceptT f m a
catchE m handle = ExceptT $ do
  result <- runExceptT m
  case result of
    Left e  -> runExceptT (handle e)
    Right x -> return (Right x)

runExceptT :: ExceptT e m a -> m (Either e a)
runExceptT (ExceptT m) = m

runExcept :: Except e a -> Either e a
runExcept m = runIdentity (runExceptT m)

withExceptT :: Functor m => (e -> f) -> ExceptT e m a -> ExceptT f m a
withExceptT f m = ExceptT (fmap (either (Left . f) Right) (runExceptT m))

withExcept :: (e -> f) -> Except e a -> Except f a
withExcept f m = withExceptT f m
