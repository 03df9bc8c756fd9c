This program produces the digits of e and of pi one at a time,
with spigots that work on lazy lists and large integers.

> module Main (main, eDigits, piDigits) where

The fraction of e is 1, 1, 1, ... in the mixed radix 2, 3, 4, ...
Multiplying by ten carries out one decimal digit.

> eDigits n = 2 : take n (spill (replicate (n + 10) 1))
>   where spill ds = carry : spill ds'
>           where (carry, ds') = foldr step (0, []) (zip [2..] ds)
>         step (radix, d) (c, rest) = (q, r : rest)
>           where (q, r) = (10 * d + c) `divMod` radix

Pi comes from Machin's formula in fixed point, with ten digits to spare.

> arccot :: Integer -> Integer -> Integer
> arccot one x = sum (zipWith3 term (cycle [1, -1]) powers [1, 3 ..])
>   where powers     = takeWhile (> 0) (iterate (`div` (x * x)) (one `div` x))
>         term s p k = s * (p `div` k)

> piDigits n = show ((16 * arccot one 5 - 4 * arccot one 239) `div` 10 ^ 10)
>   where one = 10 ^ (n + 10)

> rows _ [] = []
> rows n xs = take n xs : rows n (drop n xs)

> layout (d:ds) = unlines ([d, '.'] : map unwords (rows 5 (rows 10 ds)))

> main = do putStr (layout (concatMap show (eDigits 100)))
>           putStr (layout (piDigits 200))
