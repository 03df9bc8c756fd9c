-- The monad that has no effect, with the functions on all monads.
module Control.Monad.Identity (Identity (..), module Control.Monad, fix) where

import Control.Monad
import Data.Function (fix)
import Data.Functor.Identity
