-- Formatting as in C. The type at which printf is used decides how many arguments it takes, and
-- whether it gives a string or writes it.
module Text.Printf
  ( printf, hPrintf, PrintfType, HPrintfType, PrintfArg (formatArg), FieldFormat (fmtChar)
  , IsChar (..)
  ) where

import Base
import Numeric (showEFloat, showFFloat, showFFloatAlt, showGFloat, showGFloatAlt, showIntAtBase)
import System.IO (Handle, hPutStr)

printf :: PrintfType r => String -> r
printf format = collect format None

hPrintf :: HPrintfType r => Handle -> String -> r
hPrintf handle format = collectFor handle format None

-- Collecting the arguments. GHC allows only IO (), by an equality constraint. We allow any IO a, so
-- that a statement of a do block is not ambiguous, and its result is always ().

-- Each argument is kept as the function that formats it.
data Arguments = None | Argument (FieldFormat -> String) Arguments

addLast :: PrintfArg a => Arguments -> a -> Arguments
addLast None                     x = Argument (formatArg x) None
addLast (Argument format others) x = Argument format (addLast others x)

class PrintfType r where
  collect :: String -> Arguments -> r

instance IsChar c => PrintfType [c] where
  collect format arguments = map fromChar (render format arguments)

instance PrintfType (IO a) where
  collect format arguments = primCoerce (putStr (render format arguments))

instance (PrintfArg a, PrintfType r) => PrintfType (a -> r) where
  collect format arguments = \x -> collect format (addLast arguments x)

class HPrintfType r where
  collectFor :: Handle -> String -> Arguments -> r

instance HPrintfType (IO a) where
  collectFor handle format arguments = primCoerce (hPutStr handle (render format arguments))

instance (PrintfArg a, HPrintfType r) => HPrintfType (a -> r) where
  collectFor handle format arguments = \x -> collectFor handle format (addLast arguments x)

class IsChar c where
  toChar :: c -> Char
  fromChar :: Char -> c

instance IsChar Char where
  toChar c = c
  fromChar c = c

-- The format string

-- What a field such as %-8.3f says.
data FieldFormat = Field
  { isLeft, hasZeros, hasPlus, hasSpace, isAlternate :: Bool
  , width :: Int
  , precision :: Maybe Int
  , fmtChar :: Char
  }

plain :: FieldFormat
plain = Field False False False False False 0 Nothing 'd'

render :: String -> Arguments -> String
render [] None = []
render [] _    = failure "formatting string ended prematurely"
render ('%':'%':s) arguments = '%' : render s arguments
render ('%':s)     arguments = renderField plain s arguments
render (c:s)       arguments = c : render s arguments

-- Adds to the field until it comes to the letter that ends it. A * stands for the next argument.
renderField :: FieldFormat -> String -> Arguments -> String
renderField field text@(c:s) arguments@(Argument format others)
  | c == '-'  = continue field { isLeft = True }
  | c == '0' && precision field == Nothing = continue field { hasZeros = True }
  | c == '+'  = continue field { hasPlus = True }
  | c == ' '  = continue field { hasSpace = True }
  | c == '#'  = continue field { isAlternate = True }
  | c == '.'  = continue field { precision = Just 0 }
  | c == '*'  = renderField (withNumber (read (format plain)) field) s others
  | isDigit c = let (ds, rest) = span isDigit text
                in renderField (withNumber (fromInteger (digitsValue 10 ds)) field) rest arguments
  | c == 'h' || c == 'l' || c == 'L' = continue field
  | otherwise = format field { fmtChar = c } ++ render s others
  where continue changed = renderField changed s arguments
renderField _ _ _ = failure "argument list ended prematurely"

-- A number is the width, or after the point the precision.
withNumber :: Int -> FieldFormat -> FieldFormat
withNumber n field = case precision field of
  Nothing -> field { width = abs n, isLeft = isLeft field || n < 0 }
  Just _  -> field { precision = if n < 0 then Nothing else Just n }

failure :: String -> a
failure message = error ("printf: " ++ message)

badVerb :: FieldFormat -> a
badVerb field = failure ("bad formatting char " ++ show (fmtChar field))

-- The arguments

class PrintfArg a where
  formatArg :: a -> FieldFormat -> String

instance PrintfArg Char where
  formatArg c field
    | fmtChar field `elem` "cv" = pad field "" [c]
    | otherwise                 = formatArg (ord c) field

instance IsChar c => PrintfArg [c] where
  formatArg s field
    | fmtChar field `elem` "sv" = pad field "" (maybe id take (precision field) (map toChar s))
    | otherwise                 = badVerb field

instance PrintfArg Int where
  formatArg n field
    | fmtChar field `elem` "uxXob" = formatInteger (toInteger n `mod` twoTo 64) field
    | otherwise                    = formatInteger (toInteger n) field

instance PrintfArg Integer where
  formatArg = formatInteger

instance PrintfArg Double where
  formatArg = formatReal

instance PrintfArg Float where
  formatArg = formatReal

formatInteger :: Integer -> FieldFormat -> String
formatInteger n field = case fmtChar field of
    c | c `elem` "div" -> padDigits (sign field (n < 0)) (show (abs n))
    'u' -> padDigits "" (inBase 10)
    'x' -> padDigits (prefix "0x") (inBase 16)
    'X' -> padDigits (prefix "0X") (map toUpper (inBase 16))
    'o' -> padDigits (prefix "0") (inBase 8)
    'b' -> padDigits (prefix "0b") (inBase 2)
    'c' -> pad field "" [chr (fromInteger n)]
    _   -> badVerb field
  where
    prefix text = if isAlternate field && n /= 0 then text else ""

    inBase base
      | n < 0     = failure "bad argument"
      | otherwise = showIntAtBase base intToDigit n ""

    -- A precision is the least number of digits, and overrides the flag 0.
    padDigits start ds = case precision field of
      Nothing -> pad field start ds
      Just 0 | n == 0 -> pad field { hasZeros = False } start ""
      Just least -> pad field { hasZeros = False } start (replicate (least - length ds) '0' ++ ds)

formatReal :: RealFloat a => a -> FieldFormat -> String
formatReal x field = pad field (sign field (hasMinus x)) (inCase digits)
  where
    digits = shower (precision field) (abs x) ""
    inCase s = if isUpper (fmtChar field) then map toUpper s else s
    keepsPoint = isAlternate field

    shower
      | fmtChar field `elem` "eE"  = showEFloat
      | fmtChar field `elem` "fF"  = if keepsPoint then showFFloatAlt else showFFloat
      | fmtChar field `elem` "gGv" = if keepsPoint then showGFloatAlt else showGFloat
      | otherwise                  = badVerb field

sign :: FieldFormat -> Bool -> String
sign field isNegative
  | isNegative     = "-"
  | hasPlus field  = "+"
  | hasSpace field = " "
  | otherwise      = ""

-- Fills the field's width. Zeros go between the start, such as a sign, and the body.
pad :: FieldFormat -> String -> String -> String
pad field start body
  | isLeft field   = start ++ body ++ replicate gap ' '
  | hasZeros field = start ++ replicate gap '0' ++ body
  | otherwise      = replicate gap ' ' ++ start ++ body
  where gap = width field - length start - length body
