-- This program searches a graph with a constructor class, so the container decides the order of visits.
import Data.List (insert, unfoldr)

class Agenda f where
  none :: f a
  put :: Ord a => a -> f a -> f a
  next :: f a -> Maybe (a, f a)
  putAll :: Ord a => [a] -> f a -> f a
  putAll xs agenda = foldl (flip put) agenda xs

instance Agenda [] where
  none = []
  put = (:)
  next [] = Nothing
  next (x : xs) = Just (x, xs)

data Fifo a = Fifo [a] [a]

instance Agenda Fifo where
  none = Fifo [] []
  put x (Fifo front back) = Fifo front (x : back)
  next (Fifo [] []) = Nothing
  next (Fifo [] back) = next (Fifo (reverse back) [])
  next (Fifo (x : front) back) = Just (x, Fifo front back)

newtype Sorted a = Sorted [a]

instance Agenda Sorted where
  none = Sorted []
  put x (Sorted xs) = Sorted (insert x xs)
  next (Sorted xs) = fmap Sorted <$> next xs

explore :: Agenda f => f Int -> [Int]
explore start = unfoldr visit (put 1 start)
  where visit agenda = do
          (n, rest) <- next agenda
          return (n, putAll (filter (< 30) [3 * n, 3 * n + 1, 3 * n - 1]) rest)

main :: IO ()
main = mapM_ print [explore [], explore (none :: Fifo Int), explore (none `asTypeOf` Sorted [])]
