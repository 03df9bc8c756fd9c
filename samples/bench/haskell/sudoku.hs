-- This solves n Sudoku puzzles, always filling a square that has the fewest candidates left, and prints
-- a checksum. The puzzles are the three below, with their digits renamed each time round.
import Data.List (foldl')
import Data.Maybe (fromJust)

inputSize :: Int
inputSize = 2

-- A zero is an empty square.
puzzles :: [[Int]]
puzzles =
  [ [ 3, 6, 5, 0, 0, 7, 0, 4, 0
    , 0, 0, 4, 0, 0, 2, 0, 9, 0
    , 0, 0, 0, 0, 0, 0, 8, 7, 0
    , 0, 7, 0, 0, 0, 0, 0, 8, 2
    , 0, 4, 6, 0, 0, 0, 7, 0, 0
    , 2, 0, 0, 6, 0, 0, 0, 1, 5
    , 0, 0, 0, 2, 0, 0, 0, 0, 0
    , 0, 3, 0, 0, 1, 0, 0, 0, 0
    , 0, 0, 8, 3, 0, 4, 0, 0, 0 ]
  , [ 0, 0, 0, 0, 5, 3, 9, 0, 0
    , 0, 0, 5, 0, 4, 9, 0, 1, 0
    , 0, 0, 0, 1, 2, 0, 7, 0, 4
    , 6, 0, 9, 0, 0, 0, 0, 0, 0
    , 7, 0, 0, 0, 0, 0, 0, 8, 0
    , 1, 0, 8, 0, 0, 0, 6, 0, 0
    , 0, 0, 0, 2, 0, 0, 0, 0, 5
    , 0, 0, 2, 0, 1, 4, 0, 0, 6
    , 0, 0, 0, 0, 9, 5, 0, 7, 0 ]
  , [ 1, 0, 0, 0, 4, 9, 0, 8, 0
    , 8, 0, 0, 7, 0, 0, 0, 9, 0
    , 0, 0, 5, 0, 0, 0, 0, 3, 7
    , 0, 0, 0, 0, 0, 8, 0, 0, 2
    , 0, 0, 6, 0, 0, 0, 8, 7, 0
    , 0, 0, 4, 0, 0, 6, 0, 0, 0
    , 0, 0, 0, 3, 0, 0, 0, 0, 0
    , 0, 0, 8, 6, 0, 7, 0, 5, 0
    , 6, 1, 7, 0, 0, 4, 0, 0, 0 ]
  ]

-- A place is a row, a column and a box.
data Place = Place Int Int Int deriving Eq

data Square = Square { place :: Place, candidates :: [Int] }

position :: Place -> Int
position (Place row column _) = 9 * row + column

readSquares :: [Int] -> Int -> [Square]
readSquares entries shift = zipWith square [0 ..] entries
  where
    square index entry = Square (Place row column (3 * (row `quot` 3) + column `quot` 3)) digits
      where
        row = index `quot` 9
        column = index `rem` 9
        digits = if entry == 0 then [1 .. 9] else [1 + (entry + shift) `rem` 9]

peers :: Place -> Place -> Bool
peers (Place r c b) (Place r' c' b') = r == r' || c == c' || b == b'

removeDigit :: Int -> [Int] -> [Int]
removeDigit _ [] = []
removeDigit digit (d : ds) = if digit == d then ds else d : removeDigit digit ds

-- This gives the squares that are still open once the digit is written at the given place.
eliminate :: Int -> Place -> [Square] -> [Square]
eliminate _ _ [] = []
eliminate digit at (square@(Square here digits) : rest)
  | not (peers at here) = square : others
  | at == here = others
  | otherwise = Square here (removeDigit digit digits) : others
  where others = eliminate digit at rest

shorter :: [a] -> [a] -> Bool
shorter _ [] = False
shorter [] _ = True
shorter (_ : xs) (_ : ys) = shorter xs ys

mostConstrained :: Square -> [Square] -> Square
mostConstrained best [] = best
mostConstrained best (square : rest)
  | shorter (candidates square) (candidates best) = mostConstrained square rest
  | otherwise = mostConstrained best rest

-- A solution pairs positions with digits. Only the solutions asked for are searched for.
solutions :: [Square] -> [(Int, Int)] -> [[(Int, Int)]]
solutions [] filled = [filled]
solutions open@(first : rest) filled = case mostConstrained first rest of
  Square at digits ->
    concatMap (\digit -> solutions (eliminate digit at open) ((position at, digit) : filled)) digits

solve :: [Int] -> Int -> [Int]
solve entries shift = [fromJust (lookup index filled) | index <- [0 .. 80]]
  where filled = head (solutions (readSquares entries shift) [])

checksum :: [Int] -> Int
checksum = foldl' (\total x -> (total * 31 + x) `rem` 1000003) 0

main :: IO ()
main = print (checksum (concatMap (\i -> solve (puzzles !! (i `rem` 3)) (i `quot` 3)) [0 .. inputSize - 1]))
