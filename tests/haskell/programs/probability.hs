{-# LANGUAGE LambdaCase, TupleSections #-}
-- This program computes exact odds with a monad of distributions and the combinators of Control.Monad.
import Control.Monad
import qualified Data.Map as Map
import Data.Ratio

newtype Dist a = Dist [(a, Rational)]

instance Functor Dist where fmap = liftM
instance Applicative Dist where { pure = Dist . pure . (, 1); (<*>) = ap }
instance Monad Dist where
  Dist xs >>= k = Dist [(y, p * q) | (x, p) <- xs, let Dist ys = k x, (y, q) <- ys]

uniform :: [a] -> Dist a
uniform xs = Dist (map (, 1 % toInteger (length xs)) xs)

odds :: Ord a => Dist a -> [(a, Rational)]
odds (Dist xs) = Map.toList (Map.fromListWith (+) xs)

data Plan = Stay | Switch

doors :: Plan -> Dist Bool
doors plan = do
  prize <- uniform "abc"
  opened <- uniform (filter (/= prize) "bc")
  pure $ plan `decide` \case
    Stay -> prize == 'a'
    Switch -> prize `notElem` ['a', opened]
  where decide = flip ($)

main :: IO ()
main = do
  print (odds (sum <$> replicateM 2 (uniform [1 .. 4])))
  mapM_ (print . odds . doors) [Stay, Switch]
  print (odds (foldM (\at _ -> uniform [at - 1, at + 1]) 0 [1 .. 4]))
  print (odds (length <$> filterM (const (uniform [True, False, False])) "abc"))
  print (zipWithM (\a -> \case { 0 -> Left a; b -> Right (a `div` b) }) [6, 7] [2, 0])
  print (mfilter even (Just 3), msum [Nothing, Just 1, Just 2], void "ab", zipWith (,"and",) "ab" [1 ..])
  replicateM_ 2 (when True (putStr "again ")) >> putStrLn "done"
