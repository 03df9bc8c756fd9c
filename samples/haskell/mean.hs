-- The mean of a list: while the sum is taken, the list is kept for its length, but only its spine.
--   :start mean [1..1000]
--   :minheap trim+ lgc+    lgc+ drops the elements that have been added
--   :start meanInOnePass 0 0 [1..1000]
--   :minheap trim+ lgc+    one pass keeps nothing
{-# LANGUAGE BangPatterns #-}

mean :: [Double] -> Double
mean xs = sum xs / fromIntegral (length xs)

meanInOnePass :: Double -> Int -> [Double] -> Double
meanInOnePass !total !n []     = total / fromIntegral n
meanInOnePass !total !n (x:xs) = meanInOnePass (total + x) (n + 1) xs

-- expect: 500.5
main :: IO ()
main = print (mean [1..1000])
