-- Another name for Control.Monad.State.
module Control.Monad.State.Lazy (module Control.Monad.State) where

import Control.Monad.State
