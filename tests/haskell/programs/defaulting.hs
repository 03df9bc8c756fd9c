-- This program depends on defaulting, the monomorphism restriction and local polymorphism.

-- The use in main makes this an Int, so it overflows.
big = 2 ^ 64 + 5

-- Nothing constrains these, so they become Integer and Double.
huge = 2 ^ 64 + 5
third = 1 / 3

-- The restriction gives this one type, which its use decides.
plus = (+)

double x = x + x

general :: Num a => a
general = 7

isEven 0 = True
isEven n = isOdd (n - 1)
isOdd 0 = False
isOdd n = isEven (n - 1)

main = do
  print (take big "abcdefgh", big, huge, third)
  print (plus 1 2, plus 0.5 1)
  print (double 2, double 2.5, general `div` 2, general / 2)
  let pair x = (x, x)
      twice f = f . f
      none = []
      n = 3
  print (pair 'a', pair True, twice twice (* 2) 1, twice ('x' :) none, 1 : none)
  print (n, n / 2)
  print (isEven 10, isOdd 7.0, fromIntegral (length "abc") / 2, truncate 1e20)
  print (showBoth 1 'c', read "12" + 1, toEnum 65 + 0)
  where showBoth a b = describe a ++ describe b
        describe x = "<" ++ show x ++ ">"
