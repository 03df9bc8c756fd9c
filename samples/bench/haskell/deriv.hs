-- Symbolic differentiation, with simplification. For each a from 1 to n it differentiates
-- exp(a sin x) (x + a)^3 + cos(x^2 + a x) six times and prints a checksum of the values at x = 0.
import Data.List (foldl')

inputSize :: Int
inputSize = 3

data Expr = Num Int | Var Char | Add Expr Expr | Mul Expr Expr | Pow Expr Int | Exp Expr | Sin Expr | Cos Expr

makeSum :: Expr -> Expr -> Expr
makeSum (Num 0) b = b
makeSum a (Num 0) = a
makeSum (Num a) (Num b) = Num (a + b)
makeSum a b = Add a b

makeProduct :: Expr -> Expr -> Expr
makeProduct (Num 0) _ = Num 0
makeProduct _ (Num 0) = Num 0
makeProduct (Num 1) b = b
makeProduct a (Num 1) = a
makeProduct (Num a) (Num b) = Num (a * b)
makeProduct a b = Mul a b

makePower :: Expr -> Int -> Expr
makePower _ 0 = Num 1
makePower base 1 = base
makePower base n = Pow base n

deriv :: Expr -> Char -> Expr
deriv e x = case e of
  Num _ -> Num 0
  Var y -> Num (if y == x then 1 else 0)
  Add a b -> makeSum (deriv a x) (deriv b x)
  Mul a b -> makeSum (makeProduct (deriv a x) b) (makeProduct a (deriv b x))
  Pow a n -> makeProduct (makeProduct (Num n) (makePower a (n - 1))) (deriv a x)
  Exp a -> makeProduct e (deriv a x)
  Sin a -> makeProduct (Cos a) (deriv a x)
  Cos a -> makeProduct (makeProduct (Num (-1)) (Sin a)) (deriv a x)

power :: Int -> Int -> Int
power _ 0 = 1
power base n = base * power base (n - 1)

atZero :: Expr -> Int
atZero (Num n) = n
atZero (Var _) = 0
atZero (Add a b) = atZero a + atZero b
atZero (Mul a b) = atZero a * atZero b
atZero (Pow a n) = power (atZero a) n
atZero (Exp a) | atZero a == 0 = 1
atZero (Sin a) | atZero a == 0 = 0
atZero (Cos a) | atZero a == 0 = 1
atZero _ = error "the value is not an integer"

derivativesAtZero :: Expr -> Int -> [Int]
derivativesAtZero _ 0 = []
derivativesAtZero e count = atZero next : derivativesAtZero next (count - 1)
  where next = deriv e 'x'

formula :: Int -> Expr
formula a =
  makeSum (makeProduct (Exp (makeProduct (Num a) (Sin x))) (makePower (makeSum x (Num a)) 3))
          (Cos (makeSum (Pow x 2) (makeProduct (Num a) x)))
  where x = Var 'x'

checksum :: [Int] -> Int
checksum = foldl' (\total x -> (total * 31 + x) `mod` 1000003) 0

main :: IO ()
main = print (checksum (concatMap (\a -> derivativesAtZero (formula a) 6) [1 .. inputSize]))
