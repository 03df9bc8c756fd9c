-- This program plays a code-guessing game, reading one guess from each line of input.
import Control.Monad (unless)
import Data.List ((\\))
import System.IO

score :: String -> String -> (Int, Int)
score secret guess = (exact, length secret - length (secret \\ guess) - exact)
  where exact = length (filter id (zipWith (==) secret guess))

play :: String -> Int -> IO ()
play secret turn = do
  putStr ("guess " ++ show turn ++ "? ")
  hFlush stdout
  done <- isEOF
  if done then putStrLn "The input has run out." else do
    guess <- getLine
    case score secret guess of
      _ | length guess /= length secret -> putStrLn "That is the wrong length." >> play secret turn
      (n, _) | n == length secret -> hPutStrLn stdout "That is right."
      marks -> hPrint stdout marks >> play secret (turn + 1)

main :: IO ()
main = do
  hSetBuffering stdout NoBuffering
  rounds <- readLn
  let loop n = unless (n > (rounds :: Int)) $ do
        mark <- getChar
        secret <- hGetLine stdin
        putChar mark >> putChar '\n'
        play secret 1
        loop (n + 1)
  loop 1
