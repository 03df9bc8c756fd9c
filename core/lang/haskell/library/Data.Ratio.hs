-- Fractions. The type and its instances are in base-numbers.hs.
module Data.Ratio (Ratio, Rational, (%), numerator, denominator, approxRational) where

import Base

-- The simplest fraction that is within epsilon of x.
approxRational :: RealFrac a => a -> a -> Rational
approxRational x epsilon = simplest (toRational x - margin) (toRational x + margin)
  where margin = abs (toRational epsilon)

-- Follows the continued fractions of the two ends for as long as they agree.
simplest :: Rational -> Rational -> Rational
simplest low high
  | high < 0          = negate (simplest (negate high) (negate low))
  | low <= 0          = 0
  | whole == low      = low
  | whole + 1 <= high = whole + 1
  | otherwise         = whole + recip (simplest (recip (high - whole)) (recip (low - whole)))
  where whole = fromInteger (floor low)
