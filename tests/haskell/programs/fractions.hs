-- This program works with exact fractions: continued fractions, Egyptian fractions and Bernoulli numbers.
import Data.List (unfoldr)
import Data.Ratio

continued :: Rational -> [Integer]
continued r
  | rest == 0 = [whole]
  | otherwise = whole : continued (recip rest)
  where (whole, rest) = properFraction r

collapse :: [Integer] -> Rational
collapse = foldr1 (\a r -> a + 1 / r) . map fromInteger

egyptian :: Rational -> [Integer]
egyptian = unfoldr step
  where step 0 = Nothing
        step r = let d = ceiling (1 / r) in Just (d, r - 1 % d)

bernoulli :: [Rational]
bernoulli = map head (iterate next (map (1 %) [1 ..]))
  where next row = zipWith3 (\k a b -> k * (a - b)) [1 ..] row (tail row)

main :: IO ()
main = do
  print (continued (415 % 93), collapse [3, 7, 15, 1])
  print [collapse (take n (1 : repeat 2)) | n <- [1 .. 6]]
  print (egyptian (5 % 121))
  mapM_ print (filter ((/= 0) . snd) (zip [0 .. 16] bernoulli))
  print (toRational 0.75, toRational (0.1 :: Double), 0.1 :: Rational)
  print (Just (3 % (-6)), numerator (6 % 8), denominator (6 % 8 :: Ratio Int))
  print (fromRational (22 % 7) :: Double, round (7 % 2), compare (1 % 3) 0.33)
  print (approxRational pi 0.001, read "3 % 4" :: Rational)
