-- Floating-point numbers: their classes, Double and Float.

infixr 8 **

class Fractional a => Floating a where
  pi :: a
  exp, log, sqrt :: a -> a
  (**), logBase :: a -> a -> a
  sin, cos, tan, asin, acos, atan :: a -> a
  sinh, cosh, tanh, asinh, acosh, atanh :: a -> a
  log1p, expm1 :: a -> a

  sqrt x = x ** 0.5
  x ** y = exp (log x * y)
  logBase base x = log x / log base
  tan x = sin x / cos x
  tanh x = sinh x / cosh x
  log1p x = log (1 + x)
  expm1 x = exp x - 1

class (RealFrac a, Floating a) => RealFloat a where
  floatRadix :: a -> Integer
  floatDigits :: a -> Int
  floatRange :: a -> (Int, Int)
  decodeFloat :: a -> (Integer, Int)
  encodeFloat :: Integer -> Int -> a
  exponent :: a -> Int
  significand :: a -> a
  scaleFloat :: Int -> a -> a
  isNaN, isInfinite, isDenormalized, isNegativeZero, isIEEE :: a -> Bool
  atan2 :: a -> a -> a

  exponent x = case decodeFloat x of (m, e) -> if m == 0 then 0 else e + floatDigits x
  significand x = encodeFloat (fst (decodeFloat x)) (negate (floatDigits x))

  scaleFloat k x
    | x == 0 || isNaN x || isInfinite x = x
    | otherwise = case decodeFloat x of (m, e) -> encodeFloat m (e + max (-9999) (min 9999 k))

  atan2 y x
    | x > 0                     = atan (y / x)
    | isNaN x || isNaN y        = x + y
    | y > 0                     = if x == 0 then pi / 2 else pi + atan (y / x)
    | y < 0 || isNegativeZero y = negate (atan2 (negate y) x)
    | x < 0 || isNegativeZero x = pi
    | otherwise                 = y

-- What Double and Float share. These call primitives, so they are for no other type.

twoTo :: Int -> Integer
twoTo n = primPower 2 (toInteger n)

isFinite :: RealFloat a => a -> Bool
isFinite x = x - x == 0

ratioToFloat :: RealFloat a => Integer -> Integer -> a
ratioToFloat n d = primFromExact (primDivide (primCoerce n :: Exact) (primCoerce d))

floatToRational :: RealFloat a => a -> Rational
floatToRational x
  | isFinite x = let exact = primExact x :: Exact in primNumerator exact :% primDenominator exact
  | otherwise  = wholeFloat x :% 1

-- The integer that a whole float is. Like GHC, this takes the bits of an infinity or a NaN for
-- those of a number.
wholeFloat :: RealFloat a => a -> Integer
wholeFloat x
  | isFinite x = primExact x
  | isNaN x    = -3 * twoTo (top - 1)
  | x > 0      = twoTo top
  | otherwise  = negate (twoTo top)
  where top = snd (floatRange x)

-- Gives (m, e) where x = m * 2^e and m has exactly floatDigits x bits.
splitFloat :: RealFloat a => a -> (Integer, Int)
splitFloat x
  | x == 0     = (0, 0)
  | isFinite x = adjust (floor (logBase 2 (abs x)) + 1 - bits)
  | otherwise  = adjust (snd (floatRange x) + 1 - bits)
  where
    bits = floatDigits x
    n :% d = toRational x

    -- The logarithm is rounded, so the exponent may be off by one.
    adjust :: Int -> (Integer, Int)
    adjust e
      | abs m >= twoTo bits      = adjust (e + 1)
      | abs m < twoTo (bits - 1) = adjust (e - 1)
      | otherwise                = (m, e)
      where m = if e >= 0 then n `quot` (d * twoTo e) else n * twoTo (negate e) `quot` d

-- The limit on the exponent is far outside the range of any float.
joinFloat :: RealFloat a => Integer -> Int -> a
joinFloat m e
  | e >= 0    = fromInteger (m * twoTo (min e 100000))
  | otherwise = ratioToFloat m (twoTo (negate (max e (-100000))))

-- Double

instance Eq Double where
  (==) = primEqual

instance Ord Double where
  (<) = primLess
  (<=) = primAtMost
  (>) = primGreater
  (>=) = primAtLeast
  compare x y = if x < y then LT else if x == y then EQ else GT

instance Num Double where
  (+) = primAdd
  (-) = primSubtract
  (*) = primMultiply
  negate x = x * (0 - 1) -- 0 - x would not give -0.0
  abs x = if x > 0 then x else 0 - x
  signum x = if x > 0 then 1 else if x < 0 then -1 else x
  fromInteger = primFromInteger

instance Real Double where
  toRational x = floatToRational x

instance Fractional Double where
  (/) = primDivide
  fromRational (n :% d) = ratioToFloat n d

instance RealFrac Double where
  properFraction x = (truncate x, if isFinite x then x - primTruncate x else 0)
  truncate x = fromInteger (wholeFloat (primTruncate x))
  round x = fromInteger (wholeFloat (primRound x))
  ceiling x = fromInteger (wholeFloat (primCeiling x))
  floor x = fromInteger (wholeFloat (primFloor x))

instance Floating Double where
  pi = 3.141592653589793
  exp = primExp
  log = primLog
  sqrt = primSqrt
  (**) = primPower
  sin = primSin
  cos = primCos
  tan = primTan
  asin = primAsin
  acos = primAcos
  atan = primAtan
  sinh = primSinh
  cosh = primCosh
  tanh = primTanh
  asinh = primAsinh
  acosh = primAcosh
  atanh = primAtanh
  log1p = primLog1p
  expm1 = primExpm1

instance RealFloat Double where
  floatRadix _ = 2
  floatDigits _ = 53
  floatRange _ = (-1021, 1024)
  decodeFloat = splitFloat
  encodeFloat = joinFloat
  isNaN x = x /= x
  isInfinite x = abs x == 1 / 0
  isDenormalized x = x /= 0 && abs x < 2.2250738585072014e-308
  isNegativeZero x = x == 0 && 1 / x < 0
  isIEEE _ = True

instance Enum Double where
  succ x = x + 1
  pred x = x - 1
  toEnum n = fromIntegral n
  fromEnum x = truncate x
  enumFrom x = fractionsFrom x 1 0
  enumFromThen x y = fractionsFrom x (y - x) 0
  enumFromTo x z = fractionsTo x 1 z
  enumFromThenTo x y z = fractionsTo x (y - x) z

-- Float

instance Eq Float where
  (==) = primEqual

instance Ord Float where
  (<) = primLess
  (<=) = primAtMost
  (>) = primGreater
  (>=) = primAtLeast
  compare x y = if x < y then LT else if x == y then EQ else GT

instance Num Float where
  (+) = primAdd
  (-) = primSubtract
  (*) = primMultiply
  negate x = x * (0 - 1) -- 0 - x would not give -0.0
  abs x = if x > 0 then x else 0 - x
  signum x = if x > 0 then 1 else if x < 0 then -1 else x
  fromInteger = primFromInteger

instance Real Float where
  toRational x = floatToRational x

instance Fractional Float where
  (/) = primDivide
  fromRational (n :% d) = ratioToFloat n d

instance RealFrac Float where
  properFraction x = (truncate x, if isFinite x then x - primTruncate x else 0)
  truncate x = fromInteger (wholeFloat (primTruncate x))
  round x = fromInteger (wholeFloat (primRound x))
  ceiling x = fromInteger (wholeFloat (primCeiling x))
  floor x = fromInteger (wholeFloat (primFloor x))

instance Floating Float where
  pi = 3.141592653589793
  exp = primExp
  log = primLog
  sqrt = primSqrt
  (**) = primPower
  sin = primSin
  cos = primCos
  tan = primTan
  asin = primAsin
  acos = primAcos
  atan = primAtan
  sinh = primSinh
  cosh = primCosh
  tanh = primTanh
  asinh = primAsinh
  acosh = primAcosh
  atanh = primAtanh
  log1p = primLog1p
  expm1 = primExpm1

instance RealFloat Float where
  floatRadix _ = 2
  floatDigits _ = 24
  floatRange _ = (-125, 128)
  decodeFloat = splitFloat
  encodeFloat = joinFloat
  isNaN x = x /= x
  isInfinite x = abs x == 1 / 0
  isDenormalized x = x /= 0 && abs x < 1.17549435e-38
  isNegativeZero x = x == 0 && 1 / x < 0
  isIEEE _ = True

instance Enum Float where
  succ x = x + 1
  pred x = x - 1
  toEnum n = fromIntegral n
  fromEnum x = truncate x
  enumFrom x = fractionsFrom x 1 0
  enumFromThen x y = fractionsFrom x (y - x) 0
  enumFromTo x z = fractionsTo x 1 z
  enumFromThenTo x y z = fractionsTo x (y - x) z
