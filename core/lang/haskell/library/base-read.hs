-- Read. A parser gives every way to read a value from the front of a string, each with the rest of
-- the string.

type ReadS a = String -> [(a, String)]

class Read a where
  readsPrec :: Int -> ReadS a
  readList :: ReadS [a]

  readList s = readBracketed s

reads :: Read a => ReadS a
reads s = readsPrec 0 s

read :: Read a => String -> a
read s = either error id (readEither s)

readEither :: Read a => String -> Either String a
readEither s = case wholeReads s of
  [x] -> Right x
  []  -> Left "Prelude.read: no parse"
  _   -> Left "Prelude.read: ambiguous parse"

-- The values that can be read from all of the string.
wholeReads :: Read a => String -> [a]
wholeReads s = whole (reads s)
  where
    whole []                   = []
    whole ((x, rest) : others) = if null (skipSpaces rest) then x : whole others else whole others

skipSpaces :: String -> String
skipSpaces (c:cs) | isSpace c = skipSpaces cs
skipSpaces s = s

-- The rest of the string, if it starts with this bracket or comma.
after :: Char -> String -> [String]
after mark s = case skipSpaces s of
  c:rest | c == mark -> [rest]
  _                  -> []

-- The parses that are followed by this bracket, which is passed over.
closedBy :: Char -> [(a, String)] -> [(a, String)]
closedBy _    []                = []
closedBy mark ((x, s) : others) = case after mark s of
  [rest] -> (x, rest) : closedBy mark others
  _      -> closedBy mark others

readParen :: Bool -> ReadS a -> ReadS a
readParen False parse s = parse s ++ readParen True parse s
readParen True  parse s = case after '(' s of
  [inside] -> closedBy ')' (readParen False parse inside)
  _        -> []

-- Reads a value that follows a name, such as fromList.
readsNamed :: Read a => String -> ReadS a
readsNamed name s = case lex s of
  [(token, rest)] | token == name -> reads rest
  _                               -> []

instance Read a => Read [a] where
  readsPrec _ s = readList s

readBracketed :: Read a => ReadS [a]
readBracketed s = case skipSpaces s of
    '(':t -> closedBy ')' (readBracketed t)
    '[':t -> closedBy ']' (([], t) : elements [] (reads t))
    _     -> []
  where
    -- Goes on from each parse of the latest element, given the earlier ones in reverse.
    elements _      []                = []
    elements before ((x, t) : others) = case after ',' t of
      [u] -> elements (x : before) (reads u) ++ elements before others
      _   -> (reverse (x : before), t) : elements before others

-- Tokens

lex :: ReadS String
lex s = case skipSpaces s of
  [] -> [([], [])]
  text@(c:cs)
    | isDigit c             -> [lexNumber text]
    | isAlpha c || c == '_' -> [span (\d -> isAlphaNum d || d == '_' || d == '\'') text]
    | c `elem` ",;()[]{}`"  -> [([c], cs)]
    | isOperator c          -> [span isOperator text]
    | c == '"'              -> textOf (stringLiteral text) text
    | otherwise             -> textOf (charLiteral text) text
  where isOperator c = c `elem` "!@#$%&*+./<=>?\\^|:-~" || c `isIn` [(0x2190, 0x22FF)]

-- The part of the text that a parse used, in place of its value.
textOf :: [(a, String)] -> ReadS String
textOf [(_, rest)] text = [(take (length text - length rest) text, rest)]
textOf _           _    = []

lexNumber :: String -> (String, String)
lexNumber s = (take n s, drop n s)
  where n = numberLength s

numberLength :: String -> Int
numberLength ('0':x:ds) | radixOf x /= 10, n <- countDigits (radixOf x) ds, n > 0 = n + 2
numberLength s = n + exponentLength (drop n s)
  where
    whole = countDigits 10 s
    n = case drop whole s of
      '.':ds -> whole + withDigits 1 ds
      _      -> whole

    exponentLength (e:t) | e == 'e' || e == 'E' = case t of
      sign:ds | sign == '+' || sign == '-' -> withDigits 2 ds
      ds                                   -> withDigits 1 ds
    exponentLength _ = 0

    -- The characters that lead up to some digits count only if there are digits.
    withDigits lead ds = case countDigits 10 ds of { 0 -> 0; k -> lead + k }

-- The base that a letter after 0 stands for.
radixOf :: Char -> Int
radixOf c
  | c == 'x' || c == 'X' = 16
  | c == 'o' || c == 'O' = 8
  | otherwise            = 10

countDigits :: Int -> String -> Int
countDigits base (d:ds) | isHexDigit d && digitValue d < base = 1 + countDigits base ds
countDigits _    _ = 0

digitsValue :: Int -> String -> Integer
digitsValue base digits = go 0 digits
  where
    go !n []     = n
    go !n (d:ds) = go (n * toInteger base + toInteger (digitValue d)) ds

-- Numbers

instance Read Integer where
  readsPrec _ s = readNumber readInteger s

instance Read Int where
  readsPrec _ s = readNumber readInteger s

instance Read Double where
  readsPrec _ s = readNumber readReal s

instance Read Float where
  readsPrec _ s = readNumber readReal s

instance (Integral a, Read a) => Read (Ratio a) where
  readsPrec p = readParen (p > 7) (\s ->
    [(n % d, v) | (n, t) <- readsPrec 8 s, ("%", u) <- lex t, (d, v) <- readsPrec 8 u])

-- Adds spaces, a sign and parentheses to a parser. As in GHC, a negative number needs no
-- parentheses at any precedence.
readNumber :: Num a => ReadS a -> ReadS a
readNumber unsigned s = case skipSpaces s of
  '(':t -> closedBy ')' (readNumber unsigned t)
  '-':t -> case unsigned (skipSpaces t) of
    [(x, rest)] -> [(negate x, rest)]
    _           -> []
  t -> unsigned t

-- A literal with a point or an exponent is no integer, and neither is the start of it.
readInteger :: Num a => ReadS a
readInteger ('0':x:ds) | radixOf x /= 10, n <- countDigits (radixOf x) ds, n > 0 =
  [(fromInteger (digitsValue (radixOf x) (take n ds)), drop n ds)]
readInteger s@(first:_) | isDigit first = decimal 0 s
  where
    decimal !n (c:cs)
      | isDigit c = decimal (10 * n + toInteger (digitValue c)) cs
      | c == '.' || c == 'e' || c == 'E', numberLength s > countDigits 10 s = []
    decimal n rest = [(fromInteger n, rest)]
readInteger _ = []

readReal :: Fractional a => ReadS a
readReal s
  | word == "NaN"      = [(0 / 0, drop 3 s)]
  | word == "Infinity" = [(1 / 0, drop 8 s)]
  | otherwise          = readFinite s
  where word = takeWhile (\c -> isAsciiLower c || isAsciiUpper c || isDigit c) s

readFinite :: Fractional a => ReadS a
readFinite s = case readInteger s of
    [] | countDigits 10 s > 0 -> [(fromRational (decimalValue (take n s)), drop n s)]
    parses                    -> parses
  where n = numberLength s

-- The value of a token such as 12.5e-3. The limit on the exponent is far outside any float's range.
decimalValue :: String -> Rational
decimalValue token = whole 0 token
  where
    whole n ('.':s)           = fraction n 0 s
    whole n (d:s) | isDigit d = whole (10 * n + digitsValue 10 [d]) s
    whole n s                 = fraction n 0 s

    fraction n e (d:s) | isDigit d = fraction (10 * n + digitsValue 10 [d]) (e - 1) s
    fraction n e (_:'-':ds)        = scaled n (e - digitsValue 10 ds)
    fraction n e (_:'+':ds)        = scaled n (e + digitsValue 10 ds)
    fraction n e s                 = scaled n (e + digitsValue 10 (drop 1 s))

    scaled :: Integer -> Integer -> Rational
    scaled n e
      | e >= 0    = (n * primPower 10 (min 9999 e)) :% 1
      | otherwise = n % primPower 10 (min 9999 (negate e))

-- Characters and strings

instance Read Char where
  readsPrec _ s = readParen False (charLiteral . skipSpaces) s
  readList s = readParen False (stringLiteral . skipSpaces) s ++ readBracketed s

charLiteral :: ReadS Char
charLiteral ('\'':s@(c:_)) | c /= '\'', [(d, '\'':rest)] <- readLitChar s = [(d, rest)]
charLiteral _ = []

stringLiteral :: ReadS String
stringLiteral ('"':text) = go [] text
  where
    go before ('"':s)      = [(reverse before, s)]
    go before ('\\':'&':s) = go before s
    go before ('\\':c:s) | isSpace c = case skipSpaces s of
      '\\':t -> go before t
      _      -> []
    go before s = case readLitChar s of
      [(c, t)] -> go (c : before) t
      _        -> []
stringLiteral _ = []

readLitChar :: ReadS Char
readLitChar []       = []
readLitChar ('\\':s) = readEscape s
readLitChar (c:s)    = [(c, s)]

-- What follows a backslash.
readEscape :: ReadS Char
readEscape [] = []
readEscape s@(c:t)
  | c == '\\' || c == '"' || c == '\''     = [(c, t)]
  | c == '^', d:u <- t, d >= '@', d <= '_' = [(primChr (ord d - 64), u)]
  | isDigit c                              = readCode 10 s
  | radixOf c /= 10                        = readCode (radixOf c) t
  | isAsciiLower c                         = letter 7 escapeLetters
  | take 3 s == "DEL"                      = [('\DEL', drop 3 s)]
  | otherwise                              = name 0 controlNames
  where
    letter _    []     = []
    letter code (l:ls) = if l == c then [(primChr code, t)] else letter (code + 1) ls

    -- SOH comes before SO among the names, so the longer is found first.
    name _ [] = []
    name code (n:ns)
      | take (length n) s == n = [(primChr code, drop (length n) s)]
      | otherwise              = name (code + 1) ns

readCode :: Int -> ReadS Char
readCode base s = if n > 0 && code <= 0x10FFFF then [(primChr (fromInteger code), drop n s)] else []
  where
    n = countDigits base s
    code = digitsValue base (take n s)
