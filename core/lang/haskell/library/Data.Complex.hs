-- Complex numbers. The formulas are arranged to round as GHC's do.
module Data.Complex
  (Complex ((:+)), realPart, imagPart, mkPolar, cis, polar, magnitude, phase, conjugate) where

import Base
import Control.DeepSeq (NFData (rnf))

infix 6 :+

data Complex a = !a :+ !a deriving (Eq, Show, Read, Functor, Foldable, Traversable)

realPart, imagPart :: Complex a -> a
realPart (x :+ _) = x
imagPart (_ :+ y) = y

conjugate :: Num a => Complex a -> Complex a
conjugate (x :+ y) = x :+ negate y

mkPolar :: Floating a => a -> a -> Complex a
mkPolar r angle = r * cos angle :+ r * sin angle

cis :: Floating a => a -> Complex a
cis angle = cos angle :+ sin angle

polar :: RealFloat a => Complex a -> (a, a)
polar z = (magnitude z, phase z)

magnitude, phase :: RealFloat a => Complex a -> a
magnitude (x :+ y)
  | isModerate (x :+ y) = sqrt (x * x + y * y)
  | otherwise           = case scaled (x :+ y) of (u, v, k) -> scaleFloat k (sqrt (u * u + v * v))

phase (0 :+ 0) = 0
phase (x :+ y) = atan2 y x

-- Whether the squares of the parts can be added without overflow or underflow.
isModerate :: RealFloat a => Complex a -> Bool
isModerate (x :+ y) = size > 1e-9 && size < 1e9
  where size = abs x + abs y

-- The parts divided by 2^k, which brings the larger near to 1, and k.
scaled :: RealFloat a => Complex a -> (a, a, Int)
scaled (x :+ y) = (scaleFloat (negate k) x, scaleFloat (negate k) y, k)
  where k = max (exponent x) (exponent y)

instance RealFloat a => Num (Complex a) where
  (a :+ b) + (c :+ d) = (a + c) :+ (b + d)
  (a :+ b) - (c :+ d) = (a - c) :+ (b - d)
  (a :+ b) * (c :+ d) = (a * c - b * d) :+ (a * d + b * c)
  negate (x :+ y) = negate x :+ negate y
  abs z = magnitude z :+ 0
  signum z = if z == 0 then 0 else fmap (/ magnitude z) z
  fromInteger n = fromInteger n :+ 0

instance RealFloat a => Fractional (Complex a) where
  (a :+ b) / (c :+ d) = (a * u + b * v) / size :+ (b * u - a * v) / size
    where
      (u, v, _) = if isModerate (c :+ d) then (c, d, 0) else scaled (c :+ d)
      size = c * u + d * v

  fromRational r = fromRational r :+ 0

instance RealFloat a => Floating (Complex a) where
  pi = pi :+ 0
  exp (x :+ y) = mkPolar (exp x) y
  log z = log (magnitude z) :+ phase z

  _ ** 0 = 1
  0 ** (x :+ _)
    | x > 0     = 0
    | x < 0     = 1 / 0 :+ 0
    | otherwise = 0 / 0 :+ 0 / 0
  z ** w = exp (log z * w)

  sqrt 0 = 0
  sqrt z@(x :+ y)
    | x < 0     = small :+ withSignOfY large
    | otherwise = large :+ withSignOfY small
    where
      large = sqrt ((magnitude z + abs x) / 2)
      small = abs y / (large * 2)
      withSignOfY v = if y < 0 then negate v else v

  sin (x :+ y) = sin x * cosh y :+ cos x * sinh y
  cos (x :+ y) = cos x * cosh y :+ negate (sin x * sinh y)
  sinh (x :+ y) = cos y * sinh x :+ sin y * cosh x
  cosh (x :+ y) = cos y * cosh x :+ sin y * sinh x

  asin z = overI (log (timesI z + sqrt (1 - z * z)))
  acos z = overI (log (z + timesI (sqrt (1 - z * z))))
  atan z@(x :+ y) = overI (log (((1 - y) :+ x) / sqrt (1 + z * z)))
  asinh z = log (z + sqrt (z * z + 1))
  acosh z = log (z + sqrt (z + 1) * sqrt (z - 1))
  atanh z = 0.5 * log ((1 + z) / (1 - z))

timesI, overI :: Num a => Complex a -> Complex a
timesI (x :+ y) = negate y :+ x
overI (x :+ y) = y :+ negate x

instance NFData a => NFData (Complex a) where
  rnf (x :+ y) = rnf x `seq` rnf y
