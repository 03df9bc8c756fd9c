-- The monad of Control.Monad.Writer, without the functions on all monads and monoids.
module Control.Monad.Trans.Writer
  (Writer, runWriter, execWriter, WriterT (..), execWriterT, writer, tell, listen, pass, censor)
  where

import Control.Monad.Writer
