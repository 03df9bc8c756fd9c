-- This program solves small puzzles with the functions of Data.List and Data.Maybe.
import Data.Function (on)
import Data.List
import Data.Maybe

anagrams :: [String] -> [[String]]
anagrams = filter ((> 1) . length) . groupBy ((==) `on` sort) . sortOn sort

replace :: String -> String -> String -> String
replace _ _ [] = []
replace old new s@(c : cs) = maybe (c : replace old new cs) ((new ++) . replace old new) (stripPrefix old s)

bestSegment :: [Int] -> [Int]
bestSegment = maximumBy (compare `on` sum) . concatMap inits . tails

main :: IO ()
main = do
  print (anagrams (words "stale tone least note steal lazy"))
  putStrLn (replace "at" "ook" "that cat sat")
  print (bestSegment [3, -4, 5, -1, 2, -6, 4])
  print (permutations [1, 2, 3], subsequences "abc")
  print (transpose ["abc", "d", "ef"], intercalate ", " ["x", "y"], intersperse '-' "abc")
  print (nubBy ((==) `on` (`mod` 3)) [1 .. 9], [1, 2, 1, 3] \\ [1], union [1, 1] [2, 1, 2], intersect [1, 1, 2] [1])
  print (elemIndex 'c' "abc", findIndices odd [1, 2, 3], elemIndices 0 [0, 1, 0], find (> 9) [1, 2])
  print (zipWith3 (\f a b -> f a b) [isPrefixOf, isSuffixOf, isInfixOf] (repeat "an") ["ant", "pan", "bat"])
  print (scanr (+) 0 [1, 2, 3], scanl1 max [2, 1, 3], scanr1 (-) [5, 3, 1], foldl1' (-) [9, 2, 3])
  print (mapAccumR (\carry d -> (d * 7 + carry) `divMod` 10) 0 [4, 8, 6])
  print (unzip3 (zip3 [1, 2] "ab" [True, False]), zip4 [1] "a" [()] [2.0])
  print (partition even [1 .. 7], dropWhileEnd (== ' ') "a b  ", genericLength "abc" / 2, uncons "ab")
  print (insertBy (flip compare) 3 [5, 4, 1], deleteBy (<) 2 [1, 2, 3, 4], splitAt (-1) "ab")
  print (catMaybes [Just 1, Nothing], mapMaybe listToMaybe ["ab", "", "c"], maybeToList (Just 'x'), isNothing (Just 1))
