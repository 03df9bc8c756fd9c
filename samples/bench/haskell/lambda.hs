-- This reduces terms of the pure lambda calculus to normal form by substitution, in normal order.
-- It adds up 1..n in Church numerals, with the Y combinator, and reads the sum back as an integer.
import Data.Maybe (fromJust)

inputSize :: Int
inputSize = 7

data Source = Name String | Fn String Source | Source :@ Source
infixl 9 :@

-- A variable is a de Bruijn index.
data Term = Var Int | Lam Term | App Term Term

definitions :: [(String, Source)]
definitions =
  [ ("true", Fn "a" (Fn "b" (Name "a")))
  , ("false", Fn "a" (Fn "b" (Name "b")))
  , ("zero", Fn "f" (Fn "x" x))
  , ("zero?", Fn "n" (n :@ Fn "x" (Name "false") :@ Name "true"))
  , ("plus", Fn "m" (Fn "n" (Fn "f" (Fn "x" (Name "m" :@ f :@ (n :@ f :@ x))))))
  , ("pred", Fn "n" (Fn "f" (Fn "x"
      (n :@ Fn "g" (Fn "h" (Name "h" :@ (Name "g" :@ f))) :@ Fn "u" x :@ Fn "u" (Name "u")))))
  , ("fix", Fn "f" (Fn "x" (f :@ (x :@ x)) :@ Fn "x" (f :@ (x :@ x))))
  , ("triangle", Name "fix" :@ Fn "self" (Fn "n"
      (Name "zero?" :@ n :@ Name "zero" :@ (Name "plus" :@ n :@ (Name "self" :@ (Name "pred" :@ n))))))
  ]
  where
    f = Name "f"
    n = Name "n"
    x = Name "x"

resolve :: String -> [String] -> Int -> Term
resolve name [] _ = parse (fromJust (lookup name definitions)) []
resolve name (bound : outer) index
  | name == bound = Var index
  | otherwise = resolve name outer (index + 1)

parse :: Source -> [String] -> Term
parse (Name name) scope = resolve name scope 0
parse (Fn name body) scope = Lam (parse body (name : scope))
parse (operator :@ operand) scope = App (parse operator scope) (parse operand scope)

-- This adds the amount to every variable that is free, which is to say not below the depth.
shift :: Term -> Int -> Int -> Term
shift term@(Var index) amount depth = if index < depth then term else Var $! index + amount
shift (Lam body) amount depth = Lam (shift body amount (depth + 1))
shift (App operator operand) amount depth = App (shift operator amount depth) (shift operand amount depth)

-- This puts the value for the variable bound depth abstractions out, whose abstraction goes away.
substitute :: Term -> Term -> Int -> Term
substitute term@(Var index) value depth
  | index < depth = term
  | index > depth = Var $! index - 1
  | depth == 0 = value
  | otherwise = shift value depth 0
substitute (Lam body) value depth = Lam (substitute body value (depth + 1))
substitute (App operator operand) value depth =
  App (substitute operator value depth) (substitute operand value depth)

weakHead :: Term -> Term
weakHead (App operator operand) = case weakHead operator of
  Lam body -> weakHead (substitute body operand 0)
  stuck -> App stuck operand
weakHead term = term

normalise :: Term -> Term
normalise term = case weakHead term of
  Lam body -> Lam (normalise body)
  App operator operand -> App (normalise operator) (normalise operand)
  variable -> variable

toChurch :: Int -> Term
toChurch n = Lam (Lam (applications n))
  where
    applications 0 = Var 0
    applications k = App (Var 1) (applications (k - 1))

fromChurch :: Term -> Int
fromChurch (Lam (Lam body)) = count body
  where
    count (App _ operand) = 1 + count operand
    count _ = 0
fromChurch _ = error "the term is not a numeral"

main :: IO ()
main = print (fromChurch (normalise (App (parse (Name "triangle") []) (toChurch inputSize))))
