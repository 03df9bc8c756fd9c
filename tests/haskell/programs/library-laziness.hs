-- What the library leaves unevaluated. Each line would fail or hang if it evaluated more.
import Control.DeepSeq
import Control.Exception (assert, evaluate)
import Control.Monad.State
import Data.Array
import Data.Either
import Data.List
import qualified Data.Map as Map
import System.IO.Unsafe

naturals, partial :: [Int]
naturals = [0 ..]
partial = 1 : 2 : 3 : undefined

main :: IO ()
main = do
  print (take 3 partial, take 0 (undefined :: [Int]), fst (splitAt 3 partial),
         zip "" (undefined :: String))
  print (take 4 (scanl (+) 0 partial), take 5 (intersperse 0 partial), take 4 (inits partial))
  print (length (take 4 (tails partial)), take 3 (fst (span (> 0) partial)), take 2 (init partial))
  print (take 3 (head (lines ("abc" ++ undefined))), take 2 (words ("a b c" ++ undefined)))
  print (take 2 (unwords ("ab" : undefined)), take 3 (unlines ("ab" : undefined)))
  print (take 3 (nub partial), take 2 (group partial), take 2 (fst (partition odd partial)))
  print (take 8 (subsequences partial), map (take 3) (take 6 (permutations naturals)))
  print (take 3 (map (take 2) (transpose (repeat naturals))), take 3 (dropWhileEnd even naturals))
  print (take 3 (fst (unzip (zip naturals naturals))),
         take 3 (fst (partitionEithers (map Left partial))))
  print (take 3 (snd (mapAccumL (\s x -> (s + x, s)) 0 naturals)), [1, 2] `isInfixOf` naturals)
  print (any even partial, all odd partial, 3 `elem` partial, find even partial,
         elemIndex 3 partial)
  print (length [undefined, undefined], null partial, foldr const 0 partial, partial < [1, 3])
  print (uncurry (\_ _ -> ()) undefined, take 6 (show partial), take 4 (show ("abc" ++ undefined)))
  print (length (listArray (0, 2 :: Int) [undefined]),
         Map.size (Map.map undefined (Map.singleton 'a' ())))
  let fibs = listArray (0, 50) (0 : 1 : [fibs ! (n - 1) + fibs ! (n - 2) | n <- [2 .. 50 :: Int]])
  print (fibs ! 50 :: Integer)
  let depth = Map.fromList [(n, if n == 1 then 0 else 1 + depth Map.! div n 2)
         | n <- [1 .. 40 :: Int]]
  print (depth Map.! 40 :: Int)
  print (take 3 (evalState (mapM (\x -> state (\s -> (s, s + x))) naturals) 0))
  print (rnf [const () :: Int -> ()], force (Just [1 :: Int]), Just undefined `seq` ())
  later <- unsafeInterleaveIO (putStrLn "second" >> return partial)
  putStrLn "first"
  _ <- evaluate (assert True later)
  _ <- return undefined
  _ <- fmap undefined (return ())
  putStrLn "never run" `seq` putStrLn "done"
