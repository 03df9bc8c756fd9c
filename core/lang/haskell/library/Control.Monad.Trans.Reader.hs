-- The monad of Control.Monad.Reader, without the functions on all monads.
module Control.Monad.Trans.Reader
  (Reader, runReader, withReader, ReaderT (..), withReaderT, reader, ask, asks, local) where

import Control.Monad.Reader
