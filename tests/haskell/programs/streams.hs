-- This program takes the first few elements of several infinite lists.
import Data.List (group)

primes :: [Int]
primes = 2 : [n | n <- [3, 5 ..], all ((/= 0) . mod n) (takeWhile (\p -> p * p <= n) primes)]

fibs, smooth :: [Integer]
fibs = 0 : scanl (+) 1 fibs
smooth = 1 : foldr1 merge [map (k *) smooth | k <- [2, 3, 5]]

merge :: Ord a => [a] -> [a] -> [a]
merge l@(x : xs) r@(y : ys) = case compare x y of
  LT -> x : merge xs r
  EQ -> x : merge xs ys
  GT -> y : merge l ys

kolakoski :: [Int]
kolakoski = 1 : 2 : 2 : concat (zipWith replicate (drop 2 kolakoski) (cycle [1, 2]))

say :: String -> String
say = concatMap (\run -> show (length run) ++ take 1 run) . group

main :: IO ()
main = do
  print (take 15 primes, primes !! 400)
  print (take 5 [(p, q) | (p, q) <- zip primes (tail primes), q - p == 2])
  print (take 12 fibs, fibs !! 200)
  print (take 15 smooth, smooth !! 1000)
  print (take 24 kolakoski)
  mapM_ putStrLn (take 8 (iterate say "1"))
  mapM_ print (take 6 (iterate (\row -> zipWith (+) (0 : row) (row ++ [0])) [1]))
  print (foldr (\x rest -> x > 100 || rest) False primes, length [undefined, undefined])
