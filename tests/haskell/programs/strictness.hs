{-# LANGUAGE BangPatterns #-}
-- This program runs long strict loops and forces structures. Its traces go to standard error.
import Control.DeepSeq
import Data.List (foldl')
import Debug.Trace
import System.IO

data Stats = Stats !Int !Int !Double deriving Show

data Tree a = Nil | Bin (Tree a) a (Tree a) deriving Show

instance NFData a => NFData (Tree a) where
  rnf Nil = ()
  rnf (Bin l a r) = rnf l `seq` rnf a `seq` rnf r

add :: Stats -> Int -> Stats
add (Stats n top total) x = Stats (n + 1) (max top x) (total + fromIntegral x)

build :: Int -> Tree (Int, String)
build 0 = Nil
build n = let !sub = build (n - 1) in Bin sub (n, show n) Nil

main :: IO ()
main = do
  print (foldl' add (Stats 0 minBound 0) [x * x `mod` 101 | x <- [1 .. 20000]])
  print (foldr (+) 0 [1 .. 50000])
  print (force (build 2))
  build 500 `deepseq` putStrLn "The tree is fully built."
  print $!! map Just "ab"
  print (Just undefined `seq` 1, (\_ -> undefined) `seq` 2, const 3 $! [undefined])
  let shared = trace "This is computed once." (6 * 7) :: Int
  print (shared + shared, fst (traceShow shared 'a', trace "This is never computed." 'b'))
  hPutStrLn stderr "The run is over."
