-- This filter counts the words of its input and lists the commonest, with the lines they are on.
import Data.Char (isAlpha, toLower)
import Data.List (sortOn)
import qualified Data.Map as Map
import Data.Ord (Down (Down))
import qualified Data.Set as Set

clean :: String -> [String]
clean = words . map (\c -> if isAlpha c then toLower c else ' ')

-- These words are too common to be worth listing.
dull :: Set.Set String
dull = Set.fromList ["the", "a", "and", "is", "it"]

concordance :: String -> Map.Map String [Int]
concordance text =
  Map.fromListWith (flip (++))
    [(w, [n]) | (n, line) <- zip [1 ..] (lines text), w <- clean line, Set.notMember w dull]

report :: String -> [String]
report text = totals : map entry (take 8 ranked)
  where
    table = concordance text
    ranked = sortOn (Down . length . snd) (Map.toAscList table)
    totals = unwords (map show [length (lines text), length (words text), length text, Map.size table])
    entry (w, places) = take 10 (w ++ repeat '.') ++ show places

main :: IO ()
main =
  interact (unlines . report)
