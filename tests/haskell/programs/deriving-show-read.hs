-- This program sends values through derived Show and Read instances and compares them with derived Ord.
import Text.Read (readMaybe)

infixr 5 :+:
infixl 7 `Times`

data Expr = N Int | Expr :+: Expr | Expr `Times` Expr | Neg Expr
  deriving (Eq, Ord, Show, Read)

data Point a = Point { px, py :: a } | Origin
  deriving (Eq, Ord, Show, Read)

data Suit = Clubs | Hearts deriving (Eq, Ord, Show, Read, Enum, Bounded)

newtype Hand = Hand [(Suit, Maybe Integer)] deriving (Eq, Show, Read)

data Odd = (:*) Int Int | Odd { (%%) :: Char } deriving (Eq, Show, Read)

roundTrip :: (Eq a, Show a, Read a) => a -> IO ()
roundTrip x = putStrLn (show x ++ if read (show x) == x then "" else " changed")

main :: IO ()
main = do
  roundTrip (N 1 :+: N (-2) :+: N 3)
  roundTrip (Neg (N 1 `Times` (N 2 :+: N 3)) `Times` N 4)
  roundTrip (Just (Point (-1.5) 2))
  roundTrip [Point Origin (Point 'a' 'b')]
  roundTrip (Hand [(Clubs, Just (-3)), (Hearts, Nothing)])
  roundTrip [(:*) 1 (-2), Odd '\n']
  roundTrip (Left (-1) :: Either Int (), (), "s", LT, [[True], []])
  print (read " ( Point{px=1 , py= -2} ) " :: Point Int)
  print (map readMaybe ["Clubs", "clubs", "Hearts x", "((Hearts))"] :: [Maybe Suit])
  print (map readMaybe ["12", " -3 ", "0x1F", "1.5", ""] :: [Maybe Int])
  print (map read ["1", "2.5e2", "-0.25"] :: [Double])
  print (reads "17 apples" :: [(Int, String)], lex " <= 3")
  print (compare (N 9) (Neg (N 0)), Point 1 2 < Point 1 3, max Origin (Point 0 0))
  putStrLn (showsPrec 11 (-5) " " ++ showsPrec 6 (N 1 :+: N 2) "")
