-- Show, and how numbers, characters and lists are written.

type ShowS = String -> String

class Show a where
  showsPrec :: Int -> a -> ShowS
  show :: a -> String
  showList :: [a] -> ShowS

  showsPrec _ x rest = show x ++ rest
  show x = showsPrec 0 x []
  showList xs rest = showListWith shows xs rest

shows :: Show a => a -> ShowS
shows x rest = showsPrec 0 x rest

showChar :: Char -> ShowS
showChar c rest = c : rest

showString :: String -> ShowS
showString s rest = s ++ rest

showParen :: Bool -> ShowS -> ShowS
showParen True  inside rest = '(' : inside (')' : rest)
showParen False inside rest = inside rest

showListWith :: (a -> ShowS) -> [a] -> ShowS
showListWith _       []     rest = '[' : ']' : rest
showListWith showOne (x:xs) rest = '[' : showOne x (others xs)
  where
    others []     = ']' : rest
    others (y:ys) = ',' : showOne y (others ys)

instance Show a => Show [a] where
  showsPrec _ xs rest = showList xs rest

-- Exact numbers

instance Show Integer where
  show n = unpack (primDigits n 10) 0

  showsPrec p n rest
    | n < 0 && p > 6 = '(' : show n ++ ')' : rest
    | otherwise      = show n ++ rest

instance Show Int where
  show n = unpack (primDigits (toInteger n) 10) 0
  showsPrec p n rest = showsPrec p (toInteger n) rest

instance Show a => Show (Ratio a) where
  showsPrec p (n :% d) = showParen (p > 7) (showsPrec 8 n . showString " % " . showsPrec 8 d)

-- Floats

instance Show Double where
  showsPrec p x = showParen (p > 6 && hasMinus x) (showFloat x)

instance Show Float where
  showsPrec p x = showParen (p > 6 && hasMinus x) (showFloat x)

hasMinus :: RealFloat a => a -> Bool
hasMinus x = x < 0 || isNegativeZero x

showFloat :: RealFloat a => a -> ShowS
showFloat x rest = formatFloat general x ++ rest
  where general ds e = if e >= 0 && e <= 7 then fixedForm ds e else exponentForm ds e

-- The layout is given the results of floatToDigits.
formatFloat :: RealFloat a => ([Int] -> Int -> String) -> a -> String
formatFloat layout x
  | isNaN x      = "NaN"
  | hasMinus x   = '-' : formatFloat layout (negate x)
  | isInfinite x = "Infinity"
  | otherwise    = case floatToDigits 10 x of (ds, e) -> layout ds e

fixedForm, exponentForm :: [Int] -> Int -> String
fixedForm ds e
  | e <= 0    = "0." ++ replicate (negate e) '0' ++ digitsOrZero ds
  | otherwise = digitsOrZero (take e (ds ++ repeat 0)) ++ '.' : digitsOrZero (drop e ds)

exponentForm [0] _ = "0.0e0"
exponentForm ds  e = fixedForm ds 1 ++ 'e' : show (e - 1)

digitsOrZero :: [Int] -> String
digitsOrZero [] = "0"
digitsOrZero ds = map intToDigit ds

-- Gives the fewest digits that tell x >= 0 from its neighbours, and e, where x = 0.digits * base^e.
-- This is Steele and White's free-format algorithm, in integers: x is r/s, and the points halfway
-- to its neighbours are (r - down)/s and (r + up)/s.
floatToDigits :: RealFloat a => Integer -> a -> ([Int], Int)
floatToDigits base x
  | x == 0       = ([0], 0)
  | estimate < 0 = let k = base ^ negate estimate
                   in scale estimate (r0 * k) s0 (down0 * k) (up0 * k)
  | otherwise    = scale estimate r0 (s0 * base ^ estimate) down0 up0
  where
    (m, e) = decodeFloat x
    bits = floatDigits x
    least = fst (floatRange x) - bits
    spacing = max e least -- floats near x are 2^spacing apart
    shift = max 0 (2 - e)
    r0 = m * twoTo (e + shift)
    s0 = twoTo shift
    up0 = twoTo (spacing - 1 + shift)
    down0 = if m == twoTo (bits - 1) && e > least then up0 `quot` 2 else up0

    estimate :: Int
    estimate = floor (fromIntegral (e + bits - 1) * logBase (fromInteger base) (2 :: Double))

    scale :: Int -> Integer -> Integer -> Integer -> Integer -> ([Int], Int)
    scale k r s down up
      | r + up > s = scale (k + 1) r (s * base) down up
      | otherwise  = (generate (r * base) s (down * base) (up * base), k)

    generate :: Integer -> Integer -> Integer -> Integer -> [Int]
    generate r s down up
      | mayRoundDown && (not mayRoundUp || 2 * left < s) = [digit]
      | mayRoundUp = [digit + 1]
      | otherwise  = digit : generate (left * base) s (down * base) (up * base)
      where
        digit = fromInteger (r `quot` s) :: Int
        left = r `rem` s
        mayRoundDown = left < down
        mayRoundUp = left + up > s

-- Characters and strings

instance Show Char where
  showsPrec _ '\'' rest = "'\\''" ++ rest
  showsPrec _ c    rest = '\'' : showLitChar c ('\'' : rest)

  showList s rest = '"' : showLitString s ('"' : rest)

showLitString :: String -> ShowS
showLitString []       rest = rest
showLitString ('"':cs) rest = '\\' : '"' : showLitString cs rest
showLitString (c:cs)   rest = showLitChar c (showLitString cs rest)

showLitChar :: Char -> ShowS
showLitChar c rest
  | c == '\\'            = '\\' : '\\' : rest
  | c >= ' ' && c <= '~' = c : rest
  | otherwise            = '\\' : escape
  where
    escape
      | ord c > 127            = show (ord c) ++ apartFrom isDigit
      | ord c == 127           = "DEL" ++ rest
      | c >= '\a' && c <= '\r' = escapeLetters !! (ord c - 7) : rest
      | c == '\SO'             = "SO" ++ apartFrom (== 'H')
      | otherwise              = controlNames !! ord c ++ rest

    -- The empty escape \& keeps the next character from being read as part of this one.
    apartFrom continues = case rest of
      next:_ | continues next -> '\\' : '&' : rest
      _                       -> rest

-- For the codes from 7 to 13.
escapeLetters :: String
escapeLetters = "abtnvfr"

-- For the codes from 0 to 32.
controlNames :: [String]
controlNames =
  [ "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS", "HT", "LF", "VT", "FF", "CR", "SO"
  , "SI", "DLE", "DC1", "DC2", "DC3", "DC4", "NAK", "SYN", "ETB", "CAN", "EM", "SUB", "ESC", "FS"
  , "GS", "RS", "US", "SP" ]
