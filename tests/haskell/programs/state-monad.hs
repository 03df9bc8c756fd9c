-- This program defines the state monad and uses it to label trees, roll dice and count calls.
import Control.Monad
import qualified Data.Map as Map

newtype State s a = State { runState :: s -> (a, s) }

instance Functor (State s) where fmap = liftM
instance Applicative (State s) where
  pure a = State (\s -> (a, s))
  (<*>) = ap
instance Monad (State s) where
  m >>= k = State $ \s -> let (a, s') = runState m s in runState (k a) s'

get = State (\s -> (s, s))
modify f = State (\s -> ((), f s))
evalState m = fst . runState m

data Tree a = Leaf a | Node (Tree a) (Tree a) deriving Show

label :: Tree a -> State Int (Tree (Int, a))
label (Leaf a) = do { n <- get; modify (+ 1); return (Leaf (n, a)) }
label (Node l r) = Node <$> label l <*> label r

die :: State Int Int
die = modify (\s -> s * 75 `mod` 65537) >> fmap (\s -> s `mod` 6 + 1) get

paths :: (Int, Int) -> State (Map.Map (Int, Int) Integer) Integer
paths (0, _) = return 1
paths (_, 0) = return 1
paths key@(r, c) = do
  known <- Map.lookup key <$> get
  case known of
    Just n -> return n
    Nothing -> do
      n <- liftM2 (+) (paths (r - 1, c)) (paths (r, c - 1))
      modify (Map.insert key n)
      return n

main :: IO ()
main = do
  print (runState (label (Node (Node (Leaf 'a') (Leaf 'b')) (Leaf 'c'))) 0)
  print (runState (replicateM 10 die) 1)
  print (take 5 (evalState (sequence (repeat die)) 7))
  print (Map.size <$> runState (paths (25, 25)) Map.empty)
