-- This module provides an abstract first-in, first-out queue for route-planner.hs.
module Queue (Queue, empty, push, pop, fromList) where

data Queue a = Queue [a] [a]

instance Show a => Show (Queue a) where
  showsPrec d (Queue front back) = showParen (d > 10) (showString "fromList " . shows (front ++ reverse back))

empty :: Queue a
empty = fromList []

fromList :: [a] -> Queue a
fromList xs = Queue xs []

push :: a -> Queue a -> Queue a
push x (Queue front back) = balance front (x : back)

pop :: Queue a -> Maybe (a, Queue a)
pop (Queue [] _) = Nothing
pop (Queue (x : front) back) = Just (x, balance front back)

balance :: [a] -> [a] -> Queue a
balance [] back = Queue (reverse back) []
balance front back = Queue front back
