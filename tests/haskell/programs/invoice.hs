-- This program reads an order and prints an invoice with many of printf's formats.
import Control.Monad (forM_)
import Data.Either (partitionEithers)
import Text.Printf
import Text.Read (readMaybe)

data Item = Item String Int Double

item :: String -> Either String Item
item line
  | [name, q, p] <- words line
  , Just found <- Item name <$> readMaybe q <*> readMaybe p = Right found
  | otherwise = Left line

cost :: Item -> Double
cost (Item _ q p) = fromIntegral q * p

main :: IO ()
main = do
  (bad, items) <- partitionEithers . map item . lines <$> getContents
  let total = sum (map cost items)
  forM_ (zip ['a' ..] items) $ \(key, i@(Item name q p)) ->
    printf "%c) %-8.8s %+4d at %7.3f = %9.2f (%5.1f%%)\n" key name q p (cost i) (100 * cost i / total)
  printf "%28s %09.2f\n" "total" total
  mapM_ (printf "skipped %s\n" . show) bad
  let n = 48879 :: Int
  printf "%x %X %o %b %#x %08d [%-7d] [% d]\n" n n n n n (-n) n n
  printf "%f %.3e %.0f %d\n" (2.5 :: Double) total (7.8 :: Float) (10 ^ 20 :: Integer)
  printf "[%*d]\n" (6 :: Int) (42 :: Int)
  putStrLn (reverse (printf "%s-%d" "ref" (length items)))
