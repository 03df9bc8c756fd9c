-- Data.List, Data.Maybe, Data.Either and their small neighbours.
import Data.Bool
import Data.Either
import Data.Function
import Data.List
import qualified Data.List.NonEmpty as NonEmpty
import Data.List.NonEmpty (NonEmpty ((:|)))
import Data.Maybe
import Data.Ord
import Data.Tuple

digits :: [Int]
digits = [3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5]

main :: IO ()
main = do
  print (splitAt 3 digits, span odd digits, break (> 4) digits, splitAt (-1) digits)
  print (scanl (+) 0 digits, scanl1 max digits, scanr (-) 0 digits, scanr1 min digits)
  print (foldr1 (-) digits, foldl1 (-) digits, foldl1' (*) digits, scanl' (*) 1 digits)
  print (lines "a\n\nb\n", lines "a\nb", lines "\n", words " a \t b\n", unwords ["a", "", "b"])
  print (intersperse ',' "abc", intercalate ", " ["a", "b"], transpose ["abc", "", "de", "f"])
  print (subsequences "abc", permutations "abcd")
  print (inits "abc", tails "abc", group digits, groupBy (<) digits)
  print (dropWhileEnd odd digits, stripPrefix "ab" "abc", stripPrefix "b" "abc", uncons digits)
  print [[f a "abcab" | a <- ["", "ab", "ca", "bb", "abcabc"]]
        | f <- [isPrefixOf, isSuffixOf, isInfixOf, isSubsequenceOf]]
  print (partition even digits, find (> 5) digits, elemIndex 7 digits, elemIndices 5 digits)
  print (nub digits, nubBy (<) digits, delete 1 digits, digits \\ [5, 5, 7, 3])
  print (union [1, 1, 7] digits, intersect digits [5, 1], insert 4 [1, 3, 5 :: Int])
  print (sort digits, sortOn Down digits, sortBy (comparing (`mod` 3)) digits)
  print (sortBy (\a b -> if fst a < fst b then LT else GT) (zip digits ['a' ..]))
  print (maximumBy (compare `on` fst) (zip [1, 2, 2 :: Int] "abc"), minimumBy (\_ _ -> EQ) "abc")
  print (mapAccumL (\s x -> (s + x, s)) 0 digits, mapAccumR (\s x -> (s + x, s)) 0 digits)
  print (unfoldr (\n -> if n > 20 then Nothing else Just (n, 2 * n)) (1 :: Int), singleton 'a')
  print (genericLength digits / 2 :: Double, genericSplitAt (2 :: Integer) digits)
  print (unzip3 (zip3 digits "ab" [True ..]), unzip4 (zip4 digits "ab" "cd" "ef"))
  print (zip7 "a" "b" "c" "d" "e" "f" "gh",
         zipWith5 (\a b c d e -> [a, b, c, d, e]) "a" "b" "c" "d" "e")
  print (catMaybes [Just 'a', Nothing], mapMaybe (`lookup` zip digits "abc") [1, 7], listToMaybe "")
  print (partitionEithers [Left 'a', Right True, Left 'b'], fromLeft 'z' (Right ()),
         isLeft (Left ()))
  print (swap ('a', ()), bool 'n' 'y' True,
         digits & fix (\go xs -> if null xs then 0 else 1 + go (tail xs)))
  print (NonEmpty.group "aab", NonEmpty.reverse ('a' :| "bc"), NonEmpty.nonEmpty "",
         sum (1 :| digits))
  print (Down 'a', compare (Down 'a') (Down 'b'), (1 :| [2]) >>= \x -> x :| [10 * x :: Int])
