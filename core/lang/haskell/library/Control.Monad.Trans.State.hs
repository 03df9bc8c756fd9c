-- The state monad of Control.Monad.State, without the functions on all monads.
module Control.Monad.Trans.State
  ( State, runState, evalState, execState, mapState, withState
  , StateT (..), evalStateT, execStateT, mapStateT, withStateT
  , state, get, put, modify, modify', gets
  ) where

import Control.Monad.State
