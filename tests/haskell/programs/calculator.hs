{-# LANGUAGE LambdaCase, TupleSections #-}
-- This calculator reads definitions and expressions with parser combinators.
-- It computes with exact fractions and differentiates symbolically.
import Control.Applicative
import Control.Monad
import Data.Char
import Data.List (intercalate)
import qualified Data.Map as Map
import Data.Ratio

-- A failure records how far the parser got and what it wanted there.
data Reply a
  = Ok a Int String
  | Failed Int [String]

newtype Parser a = Parser { parse :: Int -> String -> Reply a }

instance Functor Parser where
  fmap f p = p >>= pure . f

instance Applicative Parser where
  pure = Parser . Ok
  (<*>) = ap

instance Monad Parser where
  p >>= k = Parser $ \at s -> case parse p at s of
    Ok a at' rest -> parse (k a) at' rest
    Failed at' wanted -> Failed at' wanted

instance Alternative Parser where
  empty = Parser $ \at _ -> Failed at []
  p <|> q = Parser $ \at s -> case parse p at s of
    Failed here wanted | here == at -> case parse q at s of
      Failed there more | there == at -> Failed at (wanted ++ more)
      reply -> reply
    reply -> reply

instance MonadPlus Parser

infix 0 <?>

(<?>) :: Parser a -> String -> Parser a
p <?> name = Parser $ \at s -> case parse p at s of
  Failed here _ | here == at -> Failed at [name]
  reply -> reply

try :: Parser a -> Parser a
try p = Parser $ \at s -> case parse p at s of
  Failed _ _ -> Failed at []
  reply -> reply

satisfy :: (Char -> Bool) -> Parser Char
satisfy ok = Parser $ \at -> \case
  c : cs | ok c -> Ok c (at + 1) cs
  _ -> Failed at []

end :: Parser ()
end = Parser $ \at -> \case
  "" -> Ok () at ""
  _ -> Failed at ["the end of the line"]

lexeme :: Parser a -> Parser a
lexeme = (<* many (satisfy isSpace))

symbol :: String -> Parser String
symbol s = lexeme (try (traverse (satisfy . (==)) s)) <?> show s

parens :: Parser a -> Parser a
parens p = symbol "(" *> p <* symbol ")"

sepBy :: Parser a -> Parser b -> Parser [a]
p `sepBy` s = liftA2 (:) p (many (s *> p)) <|> pure []

chainl1 :: Parser a -> Parser (a -> a -> a) -> Parser a
p `chainl1` op = p >>= more
  where more a = (op <*> pure a <*> p >>= more) <|> pure a

-- The grammar

data Expr
  = Lit Rational
  | Var String
  | Neg Expr
  | Bin Char Expr Expr
  | Call String [Expr]
  | Cond Expr Expr Expr
  deriving Eq

data Command
  = Define String [String] Expr
  | Derive String Expr
  | Evaluate Expr

name :: Parser String
name = lexeme ((:) <$> satisfy isLetter <*> many (satisfy isAlphaNum)) <?> "a name"

number :: Parser Rational
number = lexeme (combine <$> digits <*> optional (satisfy (== '.') *> digits)) <?> "a number"
  where
    digits = some (satisfy isDigit) <?> "a digit"
    combine whole Nothing = fromInteger (read whole)
    combine whole (Just part) = read (whole ++ part) % 10 ^ length part

operator :: [Char] -> Parser (Expr -> Expr -> Expr)
operator cs = msum [Bin c <$ symbol [c] | c <- cs]

expr, comparison, unary, atom :: Parser Expr
expr = do
  c <- comparison
  Cond c <$> (symbol "?" *> expr) <*> (symbol ":" *> expr) <|> return c
comparison = foldl chainl1 unary (map operator ["*/", "+-", "<>"])
unary = Neg <$> (symbol "-" *> unary) <|> do
  base <- atom
  Bin '^' base <$> (symbol "^" *> unary) <|> return base
atom = Lit <$> number <|> parens expr <|> do
  f <- name
  maybe (Var f) (Call f) <$> optional (parens (expr `sepBy` symbol ","))

command :: Parser Command
command = (definition <|> derivative <|> Evaluate <$> expr) <* end
  where
    definition = uncurry Define <$> try (heading <* symbol "=") <*> expr
    heading = name >>= \f -> (f,) <$> parens (name `sepBy` symbol ",") <|> pure (f, [])
    derivative = try (symbol "d/d") >> liftM2 Derive name expr

-- Printing

fraction :: Rational -> String
fraction r
  | denominator r == 1 = show (numerator r)
  | otherwise = show (numerator r) ++ "/" ++ show (denominator r)

instance Show Expr where
  showsPrec d = \case
    Lit r -> showParen (d > 6 && (r < 0 || denominator r /= 1)) (fraction r ++)
    Var x -> (x ++)
    Neg e -> showParen (d > 6) (('-' :) . showsPrec 8 e)
    Call f es -> showString f . showParen True (intercalate ", " (map show es) ++)
    Cond c a b -> showParen (d > 0) $ showsPrec 1 c . (" ? " ++) . shows a . (" : " ++) . shows b
    Bin op a b ->
      let (p, l, r) | op == '^' = (8, 9, 8)
                    | op `elem` "*/" = (7, 7, 8)
                    | op `elem` "+-" = (6, 6, 7)
                    | otherwise = (4, 5, 5)
      in showParen (d > p) $ showsPrec l a . showString [' ', op, ' '] . showsPrec r b

-- Evaluation

type Env = Map.Map String ([String], Expr)

arithmetic :: Char -> Rational -> Rational -> Either String Rational
arithmetic '+' a b = Right (a + b)
arithmetic '-' a b = Right (a - b)
arithmetic '*' a b = Right (a * b)
arithmetic '/' _ 0 = Left "division by zero"
arithmetic '/' a b = Right (a / b)
arithmetic '^' a b
  | denominator b == 1 = Right (a ^^ numerator b)
  | otherwise = Left "the exponent is not whole"
arithmetic '<' a b = Right (if a < b then 1 else 0)
arithmetic _ a b = arithmetic '<' b a

eval :: Env -> Expr -> Either String Rational
eval env = \case
  Lit r -> pure r
  Var x -> eval env (Call x [])
  Neg e -> negate <$> eval env e
  Bin op a b -> join (arithmetic op <$> eval env a <*> eval env b)
  Cond c a b -> eval env c >>= \v -> eval env (if v /= 0 then a else b)
  Call "floor" [e] -> fromInteger . floor <$> eval env e
  Call "round" [e] -> fromInteger . round <$> eval env e
  Call f args -> do
    (params, body) <- maybe (Left (f ++ " is not defined")) Right (Map.lookup f env)
    when (length params /= length args) $
      Left (f ++ " takes " ++ show (length params) ++ " arguments")
    values <- mapM (eval env) args
    eval (Map.fromList (zip params (map (([],) . Lit) values)) <> env) body

-- Differentiation

instance Num Expr where
  fromInteger = Lit . fromInteger
  Lit a + Lit b = Lit (a + b)
  0 + b = b
  a + 0 = a
  a + Neg b = Bin '-' a b
  a + b = Bin '+' a b
  Lit a * Lit b = Lit (a * b)
  0 * _ = 0
  _ * 0 = 0
  1 * b = b
  a * 1 = a
  a * b@Lit {} = b * a
  Lit a * Bin '*' (Lit b) c = Lit (a * b) * c
  a * b = Bin '*' a b
  negate 0 = 0
  negate (Neg a) = a
  negate a = Neg a
  abs a = a * signum a
  signum a = Bin '>' a 0 - Bin '<' a 0

derive :: String -> Expr -> Maybe Expr
derive x = go
  where
    go (Lit _) = Just 0
    go (Var y) = Just (if x == y then 1 else 0)
    go (Neg a) = negate <$> go a
    go (Bin '^' a (Lit n)) = (Lit n * power a (n - 1) *) <$> go a
    go (Bin op a b) = do
      a' <- go a
      b' <- go b
      lookup op
        [ ('+', a' + b')
        , ('-', a' - b')
        , ('*', a' * b + a * b')
        , ('/', Bin '/' (a' * b - a * b') (power b 2))
        ]
    go (Call "sin" [a]) = (Call "cos" [a] *) <$> go a
    go (Call "cos" [a]) = (negate (Call "sin" [a]) *) <$> go a
    go _ = Nothing
    power _ 0 = 1
    power a 1 = a
    power a n = Bin '^' a (Lit n)

-- The dialogue

respond :: Env -> String -> (Env, String)
respond env line = case parse command 1 line of
  Failed at wanted ->
    (env, "column " ++ show at ++ ": expected " ++ intercalate " or " wanted)
  Ok (Define f params body) _ _ ->
    (Map.insert f (params, body) env, f ++ " is " ++ show body)
  Ok (Derive x e) _ _ ->
    (env, maybe "no rule applies" show (derive x e))
  Ok (Evaluate e) _ _ ->
    (env, either ("error: " ++) describe (eval env e))
  where
    describe r
      | denominator r == 1 = fraction r
      | otherwise = fraction r ++ ", about " ++ show (fromRational r :: Double)

step :: Env -> String -> IO Env
step env line = do
  let (env', answer) = respond env line
  putStrLn ("> " ++ line)
  putStrLn answer
  return env'

main :: IO ()
main = getContents >>= foldM_ step Map.empty . filter (not . all isSpace) . lines
