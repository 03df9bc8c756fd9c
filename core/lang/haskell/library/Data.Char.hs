-- Characters. All is exact for ASCII and Latin-1. Beyond those, base-characters.hs says which
-- letters we know, and here we add general punctuation, arrows and mathematical operators.
-- Any other character is NotAssigned, but printable.
module Data.Char
  ( Char, GeneralCategory (..), generalCategory
  , isControl, isSpace, isLower, isUpper, isAlpha, isLetter, isAlphaNum, isPrint
  , isDigit, isOctDigit, isHexDigit, isMark, isNumber, isPunctuation, isSymbol, isSeparator
  , isAscii, isLatin1, isAsciiUpper, isAsciiLower
  , toUpper, toLower, toTitle, digitToInt, intToDigit, ord, chr
  , showLitChar, lexLitChar, readLitChar
  ) where

import Base

data GeneralCategory
  = UppercaseLetter | LowercaseLetter | TitlecaseLetter | ModifierLetter | OtherLetter
  | NonSpacingMark | SpacingCombiningMark | EnclosingMark
  | DecimalNumber | LetterNumber | OtherNumber
  | ConnectorPunctuation | DashPunctuation | OpenPunctuation | ClosePunctuation
  | InitialQuote | FinalQuote | OtherPunctuation
  | MathSymbol | CurrencySymbol | ModifierSymbol | OtherSymbol
  | Space | LineSeparator | ParagraphSeparator
  | Control | Format | Surrogate | PrivateUse | NotAssigned
  deriving (Eq, Ord, Show, Read, Enum, Bounded, Ix)

generalCategory :: Char -> GeneralCategory
generalCategory c
  | isLower c   = LowercaseLetter
  | isUpper c   = UppercaseLetter
  | isAlpha c   = OtherLetter
  | isDigit c   = DecimalNumber
  | isNumber c  = OtherNumber
  | isControl c = Control
  | isSpace c   = Space
  | otherwise   = head ([category | (category, cs) <- signs, c `elem` cs] ++ [NotAssigned])

signs :: [(GeneralCategory, String)]
signs =
  [ (OtherPunctuation,     "!\"#%&'*,./:;?@\\\xA1\xA7\xB6\xB7\xBF\x2020\x2021\x2022\x2026")
  , (ConnectorPunctuation, "_")
  , (DashPunctuation,      '-' : ['\x2010' .. '\x2015'])
  , (OpenPunctuation,      "([{\x201A\x201E")
  , (ClosePunctuation,     ")]}")
  , (InitialQuote,         "\xAB\x2018\x201C\x2039")
  , (FinalQuote,           "\xBB\x2019\x201D\x203A")
  , (CurrencySymbol,       "$\xA2\xA3\xA4\xA5\x20AC")
  , (ModifierSymbol,       "^`\xA8\xAF\xB4\xB8")
  , (MathSymbol,           "+<=>|~\xAC\xB1\xD7\xF7")
  , (OtherSymbol,          "\xA6\xA9\xAE\xB0")
  , (Format,               '\xAD' : ['\x200B' .. '\x200F'])
  , (LineSeparator,        "\x2028")
  , (ParagraphSeparator,   "\x2029")
  , (MathSymbol,           ['\x2190' .. '\x2194'] ++ ['\x2200' .. '\x22FF'])
  , (NonSpacingMark,       ['\x300' .. '\x36F'])
  ]

isControl, isLetter, isPrint, isMark, isPunctuation, isSymbol, isSeparator, isLatin1 :: Char -> Bool
isControl c = c < ' ' || (c >= '\DEL' && c <= '\x9F')
isLetter = isAlpha
isPrint c = not (inRange (LineSeparator, PrivateUse) (generalCategory c))
isMark c = inRange (NonSpacingMark, EnclosingMark) (generalCategory c)
isPunctuation c = inRange (ConnectorPunctuation, OtherPunctuation) (generalCategory c)
isSymbol c = inRange (MathSymbol, OtherSymbol) (generalCategory c)
isSeparator c = inRange (Space, ParagraphSeparator) (generalCategory c)
isLatin1 c = ord c < 256

toTitle :: Char -> Char
toTitle = toUpper

lexLitChar :: ReadS String
lexLitChar s = textOf (readLitChar s) s
