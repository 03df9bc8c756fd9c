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
printf format = collect format []

hPrintf :: HPrintfType r => Handle -> String -> r
hPrintf handle format = collectFor handle format []

-- Collecting the arguments, in reverse. GHC allows only IO (), by an equality constraint. We allow
-- any IO a, so that a statement of a do block is not ambiguous, and its result is always ().

-- An argument is kept as the function that formats it.
type Argument = FieldFormat -> String

class PrintfType r where
  collect :: String -> [Argument] -> r

instance IsChar c => PrintfType [c] where
  collect format arguments = map fromChar (render format (reverse arguments))

instance PrintfType (IO a) where
  collect format arguments = primCoerce (putStr (render format (reverse arguments)))

instance (PrintfArg a, PrintfType r) => PrintfType (a -> r) where
  collect format arguments = \x -> collect format (formatArg x : arguments)

class HPrintfType r where
  collectFor :: Handle -> String -> [Argument] -> r

instance HPrintfType (IO a) where
  collectFor handle format arguments = primCoerce (hPutStr handle (collect format arguments))

instance (PrintfArg a, HPrintfType r) => HPrintfType (a -> r) where
  collectFor handle format arguments = \x -> collectFor handle format (formatArg x : arguments)

class IsChar c where
  toChar :: c -> Char
  fromChar :: Char -> c

instance IsChar Char where
  toChar c = c
  fromChar c = c

-- The format string

-- What %-8.3f says: its flags, width, precision and verb.
data FieldFormat =
  Field { flags :: String, width :: Int, precision :: Maybe Int, fmtChar :: Char }

render :: String -> [Argument] -> String
render []          []        = []
render []          _         = failure "formatting string ended prematurely"
render ('%':'%':s) arguments = '%' : render s arguments
render ('%':s)     arguments = renderField s arguments
render (c:s)       arguments = c : render s arguments

renderField :: String -> [Argument] -> String
renderField s0 arguments0 = case (dropWhile (`elem` "hlL") s3, arguments2) of
    (c:rest, format:others) -> format (Field allFlags (abs size) places c) ++ render rest others
    _                       -> failure "argument list ended prematurely"
  where
    (written, s1) = span (`elem` "-+ #0") s0
    (size, s2, arguments1) = number s1 arguments0
    allFlags = if size < 0 then '-' : written else written
    (places, s3, arguments2) = case s2 of
      '.':t -> let (n, u, others) = number t arguments1
               in (if n < 0 then Nothing else Just n, u, others)
      _     -> (Nothing, s2, arguments1)

-- A width or a precision is written in digits, or is * for the next argument.
number :: String -> [Argument] -> (Int, String, [Argument])
number ('*':s) (format:others) = (read (format (Field [] 0 Nothing 'd')), s, others)
number s arguments = (fromInteger (digitsValue 10 ds), rest, arguments)
  where (ds, rest) = span isDigit s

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
    prefix text = if '#' `elem` flags field && n /= 0 then text else ""

    inBase base
      | n < 0     = failure "bad argument"
      | otherwise = showIntAtBase base intToDigit n ""

    -- A precision is the least number of digits, and overrides the flag 0.
    padDigits start ds = case precision field of
      Nothing    -> pad field start ds
      Just least -> pad field { flags = filter (/= '0') (flags field) } start
                        (replicate (least - length ds) '0' ++ ds)

formatReal :: RealFloat a => a -> FieldFormat -> String
formatReal x field = pad field (sign field (hasMinus x)) (inCase digits)
  where
    digits = shower (precision field) (abs x) ""
    inCase s = if isUpper (fmtChar field) then map toUpper s else s
    keepsPoint = '#' `elem` flags field

    shower
      | fmtChar field `elem` "eE"  = showEFloat
      | fmtChar field `elem` "fF"  = if keepsPoint then showFFloatAlt else showFFloat
      | fmtChar field `elem` "gGv" = if keepsPoint then showGFloatAlt else showGFloat
      | otherwise                  = badVerb field

sign :: FieldFormat -> Bool -> String
sign field isNegative
  | isNegative             = "-"
  | '+' `elem` flags field = "+"
  | ' ' `elem` flags field = " "
  | otherwise              = ""

-- Fills the field's width. Zeros go between the start, such as a sign, and the body.
pad :: FieldFormat -> String -> String -> String
pad field start body
  | '-' `elem` flags field = start ++ body ++ replicate gap ' '
  | '0' `elem` flags field = start ++ replicate gap '0' ++ body
  | otherwise              = replicate gap ' ' ++ start ++ body
  where gap = width field - length start - length body
