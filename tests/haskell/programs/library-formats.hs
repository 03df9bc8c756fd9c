-- Formatting numbers and text.
import Data.Char
import Numeric
import System.IO
import Text.Printf

main :: IO ()
main = do
  print (showHex (255 :: Int) "", showOct (8 :: Int) "", showIntAtBase 2 intToDigit (10 :: Int) "")
  mapM_ (\x -> putStrLn (unwords [f n x ""
         | f <- [showFFloat, showEFloat, showGFloat], n <- [Nothing, Just 0, Just 2]]))
    [0, 0.004, 0.125, 0.5, 2.5, -9.999, 12345678 :: Double]
  printf "%d|%5d|%-5d|%05d|%+d|% d|%.3d|%*d|%%\n" one one one (-one) one one one (4 :: Int) one
  printf "%x|%#X|%o|%b|%u|%c|%3c\n" (255 :: Int) (255 :: Integer) (8 :: Int) (5 :: Int) (-one) (65
         :: Int) 'b'
  printf "%s|%5s|%-5s|%.2s|%v\n" "abc" "abc" "abc" "abc" one
  printf "%f|%.2f|%8.3f|%-8.1f|%08.2f|%e|%.1E|%g\n" x x x x (-x) x x (0.05 :: Float)
  hSetBuffering stdout NoBuffering
  hPrintf stdout "%s\n" (printf "%d%s" one "st" :: String)
  hPrint stdout (stderr, LineBuffering)
  where
    one = 1 :: Int
    x = 3.14159 :: Double
