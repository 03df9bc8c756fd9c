-- Showing and reading numbers in other bases, and floats to a given precision.
module Numeric
  ( showSigned, showIntAtBase, showInt, showHex, showOct
  , showEFloat, showFFloat, showGFloat, showFFloatAlt, showGFloatAlt, showFloat, floatToDigits
  , readSigned, readInt, readDec, readOct, readHex, readFloat, lexDigits, fromRat, Floating (..)
  ) where

import Base

-- Integers

showSigned :: Real a => (a -> ShowS) -> Int -> a -> ShowS
showSigned showPositive p x
  | x < 0     = showParen (p > 6) (showChar '-' . showPositive (negate x))
  | otherwise = showPositive x

showIntAtBase :: (Integral a, Show a) => a -> (Int -> Char) -> a -> ShowS
showIntAtBase base toDigit n rest
  | base <= 1 = error ("Numeric.showIntAtBase: applied to unsupported base " ++ show base)
  | n < 0     = error ("Numeric.showIntAtBase: applied to negative number " ++ show n)
  | n < base  = digits
  | otherwise = showIntAtBase base toDigit (n `quot` base) digits
  where digits = toDigit (fromIntegral (n `rem` base)) : rest

showInt :: Integral a => a -> ShowS
showInt n
  | n < 0     = error "Numeric.showInt: can't show negative numbers"
  | otherwise = shows (toInteger n)

showHex, showOct :: (Integral a, Show a) => a -> ShowS
showHex n = showIntAtBase 16 intToDigit n
showOct n = showIntAtBase 8 intToDigit n

-- Floats. The first argument is the number of digits after the point, or Nothing for all of them.
-- The Alt forms keep the point even if no digit follows it.

showEFloat, showFFloat, showGFloat :: RealFloat a => Maybe Int -> a -> ShowS
showEFloat places x = showString (formatFloat (scientific places) x)
showFFloat places x = showString (formatFloat (fixed False places) x)
showGFloat places x = showString (formatFloat (general False places) x)

showFFloatAlt, showGFloatAlt :: RealFloat a => Maybe Int -> a -> ShowS
showFFloatAlt places x = showString (formatFloat (fixed True places) x)
showGFloatAlt places x = showString (formatFloat (general True places) x)

general, fixed :: Bool -> Maybe Int -> [Int] -> Int -> String
general keepsPoint places ds e
  | e >= 0 && e <= 7 = fixed keepsPoint places ds e
  | otherwise        = scientific places ds e

fixed _          Nothing       ds e = fixedForm ds e
fixed keepsPoint (Just places) ds e
  | null fraction && not keepsPoint = digitsOrZero whole
  | otherwise                       = digitsOrZero whole ++ '.' : map intToDigit fraction
  where
    rounded = roundDigits (max 0 e + max 0 places) (replicate (negate e) 0 ++ ds)
    (whole, fraction) = splitAt (length rounded - max 0 places) rounded

scientific :: Maybe Int -> [Int] -> Int -> String
scientific Nothing       ds e = exponentForm ds e
scientific (Just places) ds e = first ++ ['.' | count > 1] ++ others ++ 'e' : show power
  where
    count = max 0 places + 1
    rounded = roundDigits count ds
    (first, others) = splitAt 1 (map intToDigit (take count rounded))
    power = if ds == [0] then 0 else e - 1 + length rounded - count

-- Rounds to n digits, with a tie going to the even one. A carry from the first makes it n + 1.
roundDigits :: Int -> [Int] -> [Int]
roundDigits n ds
  | dropped > [5] || (dropped == [5] && odd (last (0 : kept))) = reverse (increment (reverse kept))
  | otherwise = kept
  where
    kept = take n (ds ++ repeat 0)
    dropped = drop n ds

    increment :: [Int] -> [Int]
    increment []       = [1]
    increment (9:rest) = 0 : increment rest
    increment (d:rest) = d + 1 : rest

fromRat :: RealFloat a => Rational -> a
fromRat x = fromRational x

-- Reading

readSigned :: Real a => ReadS a -> ReadS a
readSigned readPositive s = readNumber wholeToken s
  where wholeToken t = [(x, rest) | (token, rest) <- lex t, (x, "") <- readPositive token]

readInt :: Num a => a -> (Char -> Bool) -> (Char -> Int) -> ReadS a
readInt base isValid value s = case span isValid s of
  ([], _)    -> []
  (ds, rest) -> [(foldl' (\n d -> n * base + fromIntegral (value d)) 0 ds, rest)]

readDec, readOct, readHex :: (Eq a, Num a) => ReadS a
readDec s = readInt 10 isDigit digitToInt s
readOct s = readInt 8 isOctDigit digitToInt s
readHex s = readInt 16 isHexDigit digitToInt s

readFloat :: RealFrac a => ReadS a
readFloat s = readFinite (skipSpaces s)

lexDigits :: ReadS String
lexDigits s = [(ds, rest) | (ds@(_:_), rest) <- [span isDigit s]]
