-- Characters. Their classes and cases are exact for ASCII and Latin-1. Beyond those, we know the
-- usual letters of Latin Extended-A, Greek and Cyrillic, and the main blocks of some scripts that
-- have no case. No other character counts as a letter.

instance Eq Char where
  (==) = primEqual

instance Ord Char where
  (<) = primLess
  (<=) = primAtMost
  (>) = primGreater
  (>=) = primAtLeast
  compare c d = if c < d then LT else if c == d then EQ else GT

instance Bounded Char where
  minBound = primChr 0
  maxBound = primChr 0x10FFFF

instance Enum Char where
  succ c = if c == maxBound then error "Prelude.Enum.Char.succ: bad argument" else chr (ord c + 1)
  pred c = if c == minBound then error "Prelude.Enum.Char.pred: bad argument" else chr (ord c - 1)
  toEnum = chr
  fromEnum = ord
  enumFrom c = [c .. maxBound]
  enumFromThen c d = [c, d .. if d >= c then maxBound else minBound]

instance Ix Char where
  range (low, high) = [low .. high]
  inRange (low, high) c = low <= c && c <= high

  index (low, high) c
    | low <= c && c <= high = ord c - ord low
    | otherwise             = indexError "Char" (low, high) c

chr :: Int -> Char
chr n
  | n >= 0 && n <= 0x10FFFF = primChr n
  | otherwise               = error ("Prelude.chr: bad argument: " ++ showsPrec 9 n "")

isAscii, isAsciiUpper, isAsciiLower, isDigit, isOctDigit, isHexDigit :: Char -> Bool
isAscii c = ord c < 128
isAsciiUpper c = c >= 'A' && c <= 'Z'
isAsciiLower c = c >= 'a' && c <= 'z'
isDigit c = c >= '0' && c <= '9'
isOctDigit c = c >= '0' && c <= '7'
isHexDigit c = isDigit c || (c >= 'a' && c <= 'f') || (c >= 'A' && c <= 'F')

isSpace, isUpper, isLower, isAlpha, isNumber, isAlphaNum :: Char -> Bool
isSpace c
  | isAscii c = c == ' ' || (c >= '\t' && c <= '\r')
  | otherwise = c == '\xA0' || c == '\x1680' || (c >= '\x2000' && c <= '\x200A')
             || c == '\x202F' || c == '\x205F' || c == '\x3000'

isUpper c = if isAscii c then isAsciiUpper c else toLower c /= c

isLower c
  | isAscii c = isAsciiLower c
  | otherwise = toUpper c /= c || ord c `elem` [0xDF, 0x138, 0x149, 0x390, 0x3B0]

isAlpha c
  | isAscii c = isAsciiLower c || isAsciiUpper c
  | otherwise = c `isIn` letters

isNumber c = if isAscii c then isDigit c else c `isIn` [(0xB2, 0xB3), (0xB9, 0xB9), (0xBC, 0xBE)]

isAlphaNum c = isAlpha c || isNumber c

isIn :: Char -> [(Int, Int)] -> Bool
isIn _ []                     = False
isIn c ((low, high) : others) = (low <= ord c && ord c <= high) || isIn c others

-- Latin, Greek, Cyrillic, Hebrew, Arabic, kana, Han and Hangul.
letters :: [(Int, Int)]
letters =
  [ (0xAA, 0xAA), (0xB5, 0xB5), (0xBA, 0xBA), (0xC0, 0xD6), (0xD8, 0xF6), (0xF8, 0x2C1)
  , (0x386, 0x386), (0x388, 0x38A), (0x38C, 0x38C), (0x38E, 0x3A1), (0x3A3, 0x3F5)
  , (0x400, 0x481), (0x48A, 0x52F), (0x5D0, 0x5EA), (0x620, 0x64A)
  , (0x3041, 0x3096), (0x30A1, 0x30FA), (0x4E00, 0x9FEF), (0xAC00, 0xD7A3) ]

toUpper, toLower :: Char -> Char
toUpper c
  | isAsciiLower c = primChr (ord c - 32)
  | isAscii c      = c
  | otherwise      = primChr (search (ord c) cases)
  where
    search :: Int -> [Cases] -> Int
    search 0xB5  _ = 0x39C
    search 0x131 _ = 0x49
    search 0x17F _ = 0x53
    search 0x3C2 _ = 0x3A3
    search code [] = code
    search code (run@(Cases _ _ _ gap) : runs)
      | hasCapital run (code - gap) = code - gap
      | otherwise                   = search code runs

toLower c
  | isAsciiUpper c = primChr (ord c + 32)
  | isAscii c      = c
  | otherwise      = primChr (search (ord c) cases)
  where
    search :: Int -> [Cases] -> Int
    search 0x130 _ = 0x69
    search code [] = code
    search code (run@(Cases _ _ _ gap) : runs)
      | hasCapital run code = code + gap
      | otherwise           = search code runs

-- A run of capitals: the first code, the last, the step, and the gap from each to its small letter.
data Cases = Cases Int Int Int Int

hasCapital :: Cases -> Int -> Bool
hasCapital (Cases low high step _) n = low <= n && n <= high && (n - low) `rem` step == 0

cases :: [Cases]
cases =
  [ Cases 0xC0 0xD6 1 32, Cases 0xD8 0xDE 1 32, Cases 0x100 0x12E 2 1, Cases 0x132 0x136 2 1
  , Cases 0x139 0x147 2 1, Cases 0x14A 0x176 2 1, Cases 0x178 0x178 1 (-121), Cases 0x179 0x17D 2 1
  , Cases 0x386 0x386 1 38, Cases 0x388 0x38A 1 37, Cases 0x38C 0x38C 1 64, Cases 0x38E 0x38F 1 63
  , Cases 0x391 0x3A1 1 32, Cases 0x3A3 0x3AB 1 32, Cases 0x400 0x40F 1 80, Cases 0x410 0x42F 1 32
  , Cases 0x460 0x480 2 1, Cases 0x48A 0x4BE 2 1 ]

digitToInt :: Char -> Int
digitToInt c
  | isHexDigit c = digitValue c
  | otherwise    = error ("Char.digitToInt: not a digit " ++ show c)

-- For a character that is known to be a hexadecimal digit.
digitValue :: Char -> Int
digitValue c
  | c <= '9'  = ord c - ord '0'
  | c <= 'F'  = ord c - ord 'A' + 10
  | otherwise = ord c - ord 'a' + 10

intToDigit :: Int -> Char
intToDigit n
  | n >= 0 && n < 10  = primChr (ord '0' + n)
  | n >= 10 && n < 16 = primChr (ord 'a' + n - 10)
  | otherwise         = error ("Char.intToDigit: not a digit " ++ show n)
