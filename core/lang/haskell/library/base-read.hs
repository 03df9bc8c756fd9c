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

wholeReads :: Read a => String -> [a]
wholeReads s = [x | (x, rest) <- reads s, all isSpace rest]

-- The rest of the string, if it starts with this token.
after :: String -> String -> [String]
after token s = [rest | (found, rest) <- lex s, found == token]

readParen :: Bool -> ReadS a -> ReadS a
readParen True  parse s = case dropWhile isSpace s of
  '(':t -> [(x, v) | (x, u) <- readParen False parse t, v <- after ")" u]
  _     -> []
readParen False parse s = parse s ++ readParen True parse s

instance Read a => Read [a] where
  readsPrec _ s = readList s

readBracketed :: Read a => ReadS [a]
readBracketed s = readParen False (\t -> after "[" t >>= inside) s
  where
    inside t = [([], u) | u <- after "]" t] ++ elements [] t

    elements before t = do
      (x, u) <- reads t
      (token, v) <- lex u
      case token of
        "," -> elements (x : before) v
        "]" -> [(reverse (x : before), v)]
        _   -> []

-- Tokens

lex :: ReadS String
lex s = case dropWhile isSpace s of
  [] -> [([], [])]
  text@(c:cs)
    | isDigit c             -> [lexNumber text]
    | isAlpha c || c == '_' -> [span (\d -> isAlphaNum d || d == '_' || d == '\'') text]
    | c `elem` ",;()[]{}`"  -> [([c], cs)]
    | isOperator c          -> [span isOperator text]
    | c == '"'              -> [(upTo rest text, rest) | (_, rest) <- stringLiteral text]
    | otherwise             -> [(upTo rest text, rest) | (_, rest) <- charLiteral text]
  where isOperator c = c `elem` "!@#$%&*+./<=>?\\^|:-~" || c `isIn` [(0x2190, 0x22FF)]

-- The part of a text that comes before this suffix of it.
upTo :: String -> String -> String
upTo suffix text = take (length text - length suffix) text

lexNumber :: String -> (String, String)
lexNumber ('0':x:s@(d:_))
  | x `elem` "xX" && isHexDigit d = prefixed ['0', x] (span isHexDigit s)
  | x `elem` "oO" && isOctDigit d = prefixed ['0', x] (span isOctDigit s)
lexNumber s = case span isDigit s of
    (whole, '.':t@(d:_)) | isDigit d -> prefixed (whole ++ ".") (withExponent (span isDigit t))
    other                            -> withExponent other
  where
    withExponent (ds, e:t) | e == 'e' || e == 'E' = case t of
      d:_          | isDigit d                     -> prefixed (ds ++ [e]) (span isDigit t)
      sign:u@(d:_) | sign `elem` "+-" && isDigit d -> prefixed (ds ++ [e, sign]) (span isDigit u)
      _                                            -> (ds, e : t)
    withExponent other = other

prefixed :: String -> (String, String) -> (String, String)
prefixed start (token, rest) = (start ++ token, rest)

-- Numbers

instance Read Integer where
  readsPrec _ s = readNumber integerToken s

instance Read Int where
  readsPrec _ s = [(fromInteger n, rest) | (n, rest) <- readNumber integerToken s]

instance Read Double where
  readsPrec _ s = readNumber floatToken s

instance Read Float where
  readsPrec _ s = readNumber floatToken s

instance (Integral a, Read a) => Read (Ratio a) where
  readsPrec p = readParen (p > 7) (\s ->
    [(n % d, v) | (n, t) <- readsPrec 8 s, u <- after "%" t, (d, v) <- readsPrec 8 u])

-- Adds signs and parentheses to a function that gives the value of a token, if it has one.
-- As in GHC, a negative number needs no parentheses at any precedence.
readNumber :: Num a => (String -> [a]) -> ReadS a
readNumber value s = do
  (token, t) <- lex s
  case token of
    "(" -> [(x, v) | (x, u) <- readNumber value t, v <- after ")" u]
    "-" -> [(negate x, u) | (digits, u) <- lex t, x <- value digits]
    _   -> [(x, t) | x <- value token]

digitsValue :: Integer -> String -> Integer
digitsValue base ds = foldl' (\n d -> n * base + toInteger (digitToInt d)) 0 ds

integerToken :: String -> [Integer]
integerToken ('0':x:ds)
  | x `elem` "xX" = [digitsValue 16 ds]
  | x `elem` "oO" = [digitsValue 8 ds]
integerToken ds = [digitsValue 10 ds | not (null ds), all isDigit ds]

floatToken :: Fractional a => String -> [a]
floatToken "NaN"      = [0 / 0]
floatToken "Infinity" = [1 / 0]
floatToken token = case integerToken token of
  [] -> [fromRational (decimalValue token) | any isDigit (take 1 token)]
  ns -> map fromInteger ns

-- The value of a token such as 12.5e-3. The limit on the exponent is far outside any float's range.
decimalValue :: String -> Rational
decimalValue token = (digitsValue 10 (whole ++ fraction) :% 1) * 10 ^^ max (-9999) (min 9999 scale)
  where
    (mantissa, suffix) = break (`elem` "eE") token
    whole = takeWhile isDigit mantissa
    fraction = drop (length whole + 1) mantissa
    scale = power (drop 1 suffix) - toInteger (length fraction)

    power ('-':ds) = negate (digitsValue 10 ds)
    power ds       = digitsValue 10 (filter isDigit ds)

-- Characters and strings

instance Read Char where
  readsPrec _ s = readParen False (charLiteral . dropWhile isSpace) s
  readList s = readParen False (stringLiteral . dropWhile isSpace) s ++ readBracketed s

charLiteral :: ReadS Char
charLiteral ('\'':s@(c:_)) | c /= '\'' = [(d, rest) | (d, '\'':rest) <- readLitChar s]
charLiteral _ = []

stringLiteral :: ReadS String
stringLiteral ('"':text) = go [] text
  where
    go before ('"':s)      = [(reverse before, s)]
    go before ('\\':'&':s) = go before s
    go before ('\\':c:s) | isSpace c = case dropWhile isSpace s of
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

-- What follows a backslash. SOH is tried before SO, since it comes first among the names.
readEscape :: ReadS Char
readEscape s = case s of
    c:t     | c `elem` "\\\"'"     -> [(c, t)]
            | isDigit c            -> code 10 (span isDigit s)
            | c `elem` "xX"        -> code 16 (span isHexDigit t)
            | c `elem` "oO"        -> code 8 (span isOctDigit t)
    '^':c:t | c >= '@' && c <= '_' -> [(chr (ord c - 64), t)]
    _ -> take 1 [(c, drop (length name) s) | (name, c) <- names, take (length name) s == name]
  where
    names = zip (map (: []) escapeLetters) ['\a' ..] ++ zip controlNames [minBound ..]
         ++ [("DEL", '\DEL')]

    code :: Integer -> (String, String) -> [(Char, String)]
    code base (ds, rest) = [(chr (fromInteger n), rest) | not (null ds), n <= 0x10FFFF]
      where n = digitsValue base ds
