-- The class of monads that are built on IO.
module Control.Monad.IO.Class (MonadIO (..)) where

import Control.Monad.Trans
