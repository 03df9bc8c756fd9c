-- lazyheap's values, primitives and first-order prelude, for programs that haskell.py translates.
-- Types are checked as the program runs, as in lazyheap; overflow is not.
module Runtime where

-- Symbols and strings carry a number, to compare by, and their written form.
data Value = Number !Int | Pair Value Value | Nil | No | Yes | Symbol !Int String | Text !Int String

written :: Value -> ShowS
written value = case value of
  Number n -> shows n
  Pair x xs -> showChar '(' . written x . rest xs
  Nil -> showString "()"
  No -> showString "#f"
  Yes -> showString "#t"
  Symbol _ text -> showString text
  Text _ text -> showString text
  where
    rest Nil = showChar ')'
    rest (Pair x xs) = showChar ' ' . written x . rest xs
    rest x = showString " . " . written x . showChar ')'

display :: Value -> IO ()
display value = putStrLn (written value "")

raise :: Value -> Value
raise operands = errorWithoutStackTrace (written operands "")

notFalse, nonZero :: Value -> Bool
notFalse No = False
notFalse _ = True
nonZero (Number 0) = False
nonZero value = notFalse value

boolean :: Bool -> Value
boolean b = if b then Yes else No

integer :: Value -> Int
integer (Number n) = n
integer _ = errorWithoutStackTrace "not a number"

car, cdr, isNull, isPair, isNumber, isSymbol, isZero, isEven, isOdd, absolute :: Value -> Value
car (Pair x _) = x
car _ = errorWithoutStackTrace "car: not a pair"
cdr (Pair _ xs) = xs
cdr _ = errorWithoutStackTrace "cdr: not a pair"
isNull value = case value of Nil -> Yes; _ -> No
isPair value = case value of Pair _ _ -> Yes; _ -> No
isNumber value = case value of Number _ -> Yes; _ -> No
isSymbol value = case value of Symbol _ _ -> Yes; _ -> No
isZero a = boolean (integer a == 0)
isEven a = boolean (even (integer a))
isOdd a = boolean (odd (integer a))
absolute a = Number (abs (integer a))

add, minus, times, quotient, remainder, modulo, smaller, larger :: Value -> Value -> Value
add a b = Number (integer a + integer b)
minus a b = Number (integer a - integer b)
times a b = Number (integer a * integer b)
quotient a b = Number (integer a `quot` integer b)
remainder a b = Number (integer a `rem` integer b)
modulo a b = Number (integer a `mod` integer b)
smaller a b = Number (min (integer a) (integer b))
larger a b = Number (max (integer a) (integer b))

less, greater, atMost, atLeast, same, equal :: Value -> Value -> Value
less a b = boolean (integer a < integer b)
greater a b = boolean (integer a > integer b)
atMost a b = boolean (integer a <= integer b)
atLeast a b = boolean (integer a >= integer b)
{-# INLINE same #-}
same a b = b `seq` case (a, b) of
  (Number m, Number n) -> boolean (m == n)
  (Symbol m _, Symbol n _) -> boolean (m == n)
  (Text m _, Text n _) -> boolean (m == n)
  (Nil, Nil) -> Yes
  (No, No) -> Yes
  (Yes, Yes) -> Yes
  _ -> No
equal (Pair x xs) (Pair y ys) = if notFalse (equal x y) then equal xs ys else No
equal a b = same a b

elements :: Value -> [Value]
elements Nil = []
elements (Pair x xs) = x : elements xs
elements _ = errorWithoutStackTrace "not a list"

listLength, listReverse, listLast, listSum :: Value -> Value
listLength xs = Number (count xs 0)
  where
    count Nil n = n
    count ys n = count (cdr ys) $! n + 1
listReverse = foldl (flip Pair) Nil . elements
listLast = last . elements
listSum = Number . sum . map integer . elements

append, listTake, listDrop, listTail, listRef, member, assoc, range :: Value -> Value -> Value
append (Pair x xs) ys = Pair x (append xs ys)
append Nil ys = ys
append _ _ = errorWithoutStackTrace "append: not a list"
listTake n = foldr Pair Nil . take (integer n) . elements
listDrop n xs
  | integer n <= 0 || notFalse (isNull xs) = xs
  | otherwise = listDrop (Number (integer n - 1)) (cdr xs)
listTail xs n = if integer n == 0 then xs else listTail (cdr xs) (Number (integer n - 1))
listRef xs n = car (listTail xs n)
member _ Nil = No
member x xs = if notFalse (equal x (car xs)) then xs else member x (cdr xs)
assoc _ Nil = No
assoc key xs = if notFalse (equal key (car (car xs))) then car xs else assoc key (cdr xs)
range low high = foldr (Pair . Number) Nil [integer low .. integer high - 1]
