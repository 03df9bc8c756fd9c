-- This program leans on the corners of the layout rule, above all on blocks that a parse error closes.
data T = A | B | C deriving (Show, Enum)

one = let a = 1 in a
two x = (case x of A -> 1; _ -> 2) + 1
three = [let y = x * 2 in y | x <- [1, 2, 3]]
four = (let a = 1; b = 2 in a + b, case B of B -> 'b', do [1, 2]; "xy")
five x = if case x of A -> True
                      _ -> False then "a" else "other"
six = let {} in let in 6
seven = [(x, y) | x <- [1, 2], let y = x + z; z = 10, odd y]

eight x = case x of
  A -> first
    where first = "first"
  _ -> rest
  where
  rest = "rest"

nine = a + b where { a = 4
; b =
 5 }

ten = 10 where

eleven = let f 0 = 1
             f n = n *
               f (n - 1)
             ; g = f . f
  in g 3

a --> b = not a || b -- Two dashes and a symbol make an operator.
{- A comment {- may nest -} and may hold "a quote. -}
twelve = {- inside -} True --> False ---- This is a comment again.

class Marker a
instance Marker T where

main = do
  print (one, map two [A ..], three)
  print four
  mapM_ (putStrLn . five) [A, B]
  print (six, seven, map eight [A, C], nine, ten)
  if eleven > 100
  then putStrLn "large"
  else putStrLn "small"
  if twelve then do
    putStrLn "yes"
   else do
    putStrLn "no"
    putStrLn "indeed"
  let x = 1
      y = 2 in print (x + y)
  (do putStr "in "; putStr "brackets") >> putStrLn ""
  do putStr "a"
     putStr "b"
   >> putStrLn "c"
  case C of { A -> return ()
    ; other -> print other; }
