-- This program prints and rounds Double and Float values, and integrates a few functions.
import Numeric

simpson :: Fractional a => Int -> (a -> a) -> a -> a -> a
simpson n f a b = h / 3 * sum (zipWith (*) weights [f (a + fromIntegral i * h) | i <- [0 .. n]])
  where
    h = (b - a) / fromIntegral n
    weights = 1 : take (n - 1) (cycle [4, 2]) ++ [1]

within :: (Ord a, Num a) => a -> [a] -> a
within eps (a : b : rest)
  | abs (a - b) <= eps = b
  | otherwise = within eps (b : rest)

root :: (Ord a, Fractional a) => a -> a
root n = within 1e-6 (iterate (\x -> (x + n / x) / 2) 1)

main :: IO ()
main = do
  print [0.1, 0.09, 1e7, 9999999, 123.456e-2, 5e-324, 1.7976931348623157e308, -0.0]
  print (0.1 + 0.2 :: Double, 0.1 + 0.2 :: Float, 16777217 :: Float, pi :: Float)
  print (root 2 :: Double, root 2 :: Float, realToFrac (0.1 :: Float) :: Double)
  mapM_ (\x -> print (round x, truncate x, floor x, ceiling x)) [2.5, 3.5, -2.5, -0.7]
  print (properFraction (-3.75) :: (Int, Double), fromIntegral (2 ^ 62) :: Double)
  let nan = 0 / 0
  print (1 / 0, -1 / 0, nan, nan == nan, (isNaN nan, isInfinite (1 / 0)))
  print (2 ** 10, 2 ^^ (-3), sqrt 6.25, decodeFloat (0.75 :: Double), Just (-1.5))
  putStrLn (showFFloat (Just 6) (simpson 100 sin 0 pi) "")
  putStrLn (showEFloat (Just 3) (simpson 100 exp 0 10) "")
  putStrLn (unwords [showFFloat (Just 4) y "" | y <- [atan2 1 (-1), logBase 2 10, tanh 1, acos 0]])
  putStrLn (showFFloat Nothing 1.5e-3 " " ++ showFFloat (Just 0) 12.7 "")
