-- This program prints the months that its arguments name, side by side.
import Data.List (intercalate, transpose)
import System.Environment (getArgs)
import Text.Printf (printf)

leap :: Int -> Bool
leap y = y `mod` 4 == 0 && (y `mod` 100 /= 0 || y `mod` 400 == 0)

lengths :: Int -> [Int]
lengths y = [31, if leap y then 29 else 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]

-- Monday is day zero.
firstDay :: Int -> Int -> Int
firstDay y m = (365 * p + p `div` 4 - p `div` 100 + p `div` 400 + sum (take (m - 1) (lengths y))) `mod` 7
  where p = y - 1

month :: Int -> Int -> [String]
month y m = printf "%-16s%4d" name y : "Mo Tu We Th Fr Sa Su" : take 6 (weeks cells)
  where
    name = words "January February March April May June July August September October November December" !! (m - 1)
    cells = replicate (firstDay y m) "  " ++ map (printf "%2d") [1 .. lengths y !! (m - 1)] ++ repeat "  "
    weeks xs = let (week, rest) = splitAt 7 xs in unwords week : weeks rest

main :: IO ()
main = do
  args <- getArgs
  case map read args of
    year : months@(_ : _) ->
      mapM_ (putStrLn . (++ " |") . intercalate " | ") (transpose (map (month year) months))
    _ -> putStrLn "Give a year and some months."
