-- The numeric classes, and the exact numbers: Int, Integer and Ratio.

infixr 8 ^, ^^
infixl 7 *, /, `quot`, `rem`, `div`, `mod`, %, :%
infixl 6 +, -

class Num a where
  (+), (-), (*) :: a -> a -> a
  negate, abs, signum :: a -> a
  fromInteger :: Integer -> a

  x - y = x + negate y
  negate x = 0 - x

class (Num a, Ord a) => Real a where
  toRational :: a -> Rational

class (Real a, Enum a) => Integral a where
  quot, rem, div, mod :: a -> a -> a
  quotRem, divMod :: a -> a -> (a, a)
  toInteger :: a -> Integer

  -- In GHC these are plain functions. As methods they can be primitives for Int and Integer.
  even, odd :: a -> Bool

  quot n d = fst (quotRem n d)
  rem n d = snd (quotRem n d)
  div n d = fst (divMod n d)
  mod n d = snd (divMod n d)

  divMod n d = case quotRem n d of
    (q, r) | signum r == negate (signum d) -> (q - 1, r + d)
           | otherwise                     -> (q, r)

  even n = n `rem` 2 == 0
  odd n = not (even n)

class Num a => Fractional a where
  (/) :: a -> a -> a
  recip :: a -> a
  fromRational :: Rational -> a

  x / y = x * recip y
  recip x = 1 / x

class (Real a, Fractional a) => RealFrac a where
  properFraction :: Integral b => a -> (b, a)
  truncate, round, ceiling, floor :: Integral b => a -> b

  truncate x = fst (properFraction x)
  ceiling x = case properFraction x of (n, r) -> if r > 0 then n + 1 else n
  floor x = case properFraction x of (n, r) -> if r < 0 then n - 1 else n

  round x = case properFraction x of
    (n, r) | abs r < 0.5 || (abs r == 0.5 && even n) -> n
           | r < 0                                   -> n - 1
           | otherwise                               -> n + 1

subtract :: Num a => a -> a -> a
subtract x y = y - x

fromIntegral :: (Integral a, Num b) => a -> b
fromIntegral n = fromInteger (toInteger n)

realToFrac :: (Real a, Fractional b) => a -> b
realToFrac x = fromRational (toRational x)

gcd :: Integral a => a -> a -> a
gcd x y
  | y == 0    = abs x
  | otherwise = euclid (abs x) (abs y)

euclid :: Integral a => a -> a -> a
euclid x 0 = x
euclid x y = euclid y (x `rem` y)

lcm :: Integral a => a -> a -> a
lcm _ 0 = 0
lcm 0 _ = 0
lcm x y = abs (x `quot` gcd x y * y)

(^) :: (Num a, Integral b) => a -> b -> a
x ^ n
  | n > 0     = powerBy (*) x n
  | n == 0    = 1
  | otherwise = error "Negative exponent"

(^^) :: (Fractional a, Integral b) => a -> b -> a
x ^^ n
  | n >= 0    = x ^ n
  | otherwise = recip (x ^ negate n)

-- Combines n > 0 copies of x by repeated squaring. The order of the products decides how floats
-- are rounded, and is GHC's.
powerBy :: Integral b => (a -> a -> a) -> a -> b -> a
powerBy times x n
  | even n    = powerBy times (times x x) (n `quot` 2)
  | n == 1    = x
  | otherwise = powerOnto times (times x x) (n `quot` 2) x

powerOnto :: Integral b => (a -> a -> a) -> a -> b -> a -> a
powerOnto times x n z
  | even n    = powerOnto times (times x x) (n `quot` 2) z
  | n == 1    = times x z
  | otherwise = powerOnto times (times x x) (n `quot` 2) (times x z)

-- Int

instance Eq Int where
  (==) = primEqual

instance Ord Int where
  (<) = primLess
  (<=) = primAtMost
  (>) = primGreater
  (>=) = primAtLeast
  compare x y = if x < y then LT else if x == y then EQ else GT

instance Bounded Int where
  minBound = maxBound + 1
  maxBound = 9223372036854775807

instance Num Int where
  (+) = primAdd
  (-) = primSubtract
  (*) = primMultiply
  abs n = if n < 0 then negate n else n
  signum n = if n < 0 then -1 else if n == 0 then 0 else 1
  fromInteger = primWrap

instance Real Int where
  toRational n = toInteger n :% 1

instance Integral Int where
  quot = primQuot
  rem = primRem
  mod = primMod
  even = primEven
  odd = primOdd
  toInteger = primCoerce
  div n d = if rem n d == mod n d then quot n d else quot n d - 1
  quotRem n d = let { !q = quot n d; !r = rem n d } in (q, r)
  divMod n d = let { !q = div n d; !r = mod n d } in (q, r)

-- The test n + 1 > n fails only at maxBound, where the sum wraps.
instance Enum Int where
  succ n
    | n + 1 > n = n + 1
    | otherwise = error "Prelude.Enum.succ{Int}: tried to take `succ' of maxBound"

  pred n
    | n - 1 < n = n - 1
    | otherwise = error "Prelude.Enum.pred{Int}: tried to take `pred' of minBound"

  toEnum n = n
  fromEnum n = n

  enumFrom n
    | n + 1 > n = n : enumFrom (n + 1)
    | otherwise = [n]

  enumFromTo m n
    | m < n     = m : enumFromTo (m + 1) n
    | m == n    = [m]
    | otherwise = []

  enumFromThen l m = enumFromThenTo l m (if m >= l then maxBound else minBound)

  -- As an Integer, the step cannot wrap.
  enumFromThenTo l m n = primCoerce [toInteger l, toInteger m .. toInteger n]

instance Ix Int where
  range (low, high) = [low .. high]
  inRange (low, high) i = low <= i && i <= high
  unsafeIndex (low, _) i = i - low

  index (low, high) i
    | low <= i && i <= high = i - low
    | otherwise             = indexError "Int" (low, high) i

-- Integer

instance Eq Integer where
  (==) = primEqual

instance Ord Integer where
  (<) = primLess
  (<=) = primAtMost
  (>) = primGreater
  (>=) = primAtLeast
  compare x y = if x < y then LT else if x == y then EQ else GT

instance Num Integer where
  (+) = primAdd
  (-) = primSubtract
  (*) = primMultiply
  abs n = if n < 0 then negate n else n
  signum n = if n < 0 then -1 else if n == 0 then 0 else 1
  fromInteger n = n

instance Real Integer where
  toRational n = n :% 1

instance Integral Integer where
  quot = primQuot
  rem = primRem
  mod = primMod
  even = primEven
  odd = primOdd
  toInteger n = n
  div n d = if n >= 0 && d > 0 then quot n d else quot (n - mod n d) d
  quotRem n d = let { !q = quot n d; !r = rem n d } in (q, r)
  divMod n d = let { !q = div n d; !r = mod n d } in (q, r)

instance Enum Integer where
  succ n = n + 1
  pred n = n - 1
  toEnum = primCoerce
  fromEnum = primWrap
  enumFrom !n = n : enumFrom (n + 1)
  enumFromThen m n = countBy (n - m) m

  enumFromTo m n
    | m <= n    = m : enumFromTo (m + 1) n
    | otherwise = []

  enumFromThenTo l m n
    | m >= l    = countUp (m - l) l n
    | otherwise = countDown (l - m) l n

countBy :: Integer -> Integer -> [Integer]
countBy step !n = n : countBy step (n + step)

countUp, countDown :: Integer -> Integer -> Integer -> [Integer]
countUp step m n = if m <= n then m : countUp step (m + step) n else []
countDown step m n = if m >= n then m : countDown step (m - step) n else []

instance Ix Integer where
  range (low, high) = [low .. high]
  inRange (low, high) i = low <= i && i <= high

  index (low, high) i
    | low <= i && i <= high = fromInteger (i - low)
    | otherwise             = indexError "Integer" (low, high) i

-- Ratios, which are kept in lowest terms with a positive denominator

data Ratio a = !a :% !a deriving Eq

type Rational = Ratio Integer

(%) :: Integral a => a -> a -> Ratio a
n % d
  | d == 0    = error "Ratio has zero denominator"
  | d < 0     = negate n % negate d
  | otherwise = let common = gcd n d in (n `quot` common) :% (d `quot` common)

numerator, denominator :: Ratio a -> a
numerator (n :% _) = n
denominator (_ :% d) = d

instance Integral a => Ord (Ratio a) where
  compare (a :% b) (c :% d) = compare (a * d) (c * b)

instance Integral a => Num (Ratio a) where
  (a :% b) + (c :% d) = (a * d + c * b) % (b * d)
  (a :% b) - (c :% d) = (a * d - c * b) % (b * d)
  (a :% b) * (c :% d) = (a * c) % (b * d)
  negate (n :% d) = negate n :% d
  abs (n :% d) = abs n :% d
  signum (n :% _) = signum n :% 1
  fromInteger n = fromInteger n :% 1

instance Integral a => Real (Ratio a) where
  toRational (n :% d) = toInteger n :% toInteger d

instance Integral a => Fractional (Ratio a) where
  (a :% b) / (c :% d) = (a * d) % (b * c)
  fromRational (n :% d) = fromInteger n % fromInteger d

instance Integral a => RealFrac (Ratio a) where
  properFraction (n :% d) = (fromIntegral (quot n d), rem n d :% d)

instance Integral a => Enum (Ratio a) where
  succ x = x + 1
  pred x = x - 1
  toEnum n = fromIntegral n
  fromEnum x = fromInteger (truncate x)
  enumFrom x = fractionsFrom x 1 0
  enumFromThen x y = fractionsFrom x (y - x) 0
  enumFromTo x z = fractionsTo x 1 z
  enumFromThenTo x y z = fractionsTo x (y - x) z

-- Each element is computed from the first, so that rounding errors do not add up.
fractionsFrom :: Fractional a => a -> a -> a -> [a]
fractionsFrom first step k = x : fractionsFrom first step (k + 1)
  where !x = first + k * step

-- A range of fractions goes on to half a step past its limit.
fractionsTo :: (Ord a, Fractional a) => a -> a -> a -> [a]
fractionsTo first step limit
  | step >= 0 = takeWhile (<= end) (fractionsFrom first step 0)
  | otherwise = takeWhile (>= end) (fractionsFrom first step 0)
  where end = limit + step / 2
