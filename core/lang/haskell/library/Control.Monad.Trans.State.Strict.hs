-- The state monad of Control.Monad.State.Strict, without the functions on all monads.
module Control.Monad.Trans.State.Strict
  ( State, runState, evalState, execState, mapState, withState
  , StateT (..), evalStateT, execStateT, mapStateT, withStateT
  , state, get, put, modify, modify', gets
  ) where

import Control.Monad.State.Strict
