-- This finds every way to put n queens on an n by n board with no two in line, by depth-first search.
-- The result is the number of solutions and the first of them.
import Data.Maybe (listToMaybe)

inputSize :: Int
inputSize = 8

-- A board is the columns of the queens placed so far, nearest row first.
type Board = [Int]

safe :: Int -> Int -> Board -> Bool
safe _ _ [] = True
safe column distance (queen : board) =
  column /= queen && distance /= abs (column - queen) && safe column (distance + 1) board

complete :: Board -> Int -> Int -> [Board]
complete board 0 _ = [board]
complete board rowsLeft n = tryColumns 1
  where
    tryColumns column
      | column > n = []
      | safe column 1 board = complete (column : board) (rowsLeft - 1) n ++ tryColumns (column + 1)
      | otherwise = tryColumns (column + 1)

run :: Int -> (Int, Maybe [Int])
run n = (length solutions, fmap reverse (listToMaybe solutions))
  where solutions = complete [] n n

main :: IO ()
main = print (run inputSize)
