-- This finds a knight's tour of an n by n board by backtracking, with moves in Warnsdorff's order.
-- The result is the tour's length, its last square and its checksum.
import Data.List (foldl')

inputSize :: Int
inputSize = 16

type Square = (Int, Int)

-- A square holds True while the knight has not been there.
type Board = [[Bool]]

jumps :: [(Int, Int)]
jumps = [(1, 2), (2, 1), (2, -1), (1, -2), (-1, -2), (-2, -1), (-2, 1), (-1, 2)]

replace :: Int -> a -> [a] -> [a]
replace _ _ [] = []
replace 0 x (_ : ys) = x : ys
replace index x (y : ys) = y : replace (index - 1) x ys

visit :: Square -> Board -> Board
visit (row, column) board = replace row (replace column False (board !! row)) board

free :: Int -> Int -> Board -> Int -> Bool
free row column board n = row >= 0 && row < n && column >= 0 && column < n && board !! row !! column

moves :: Square -> Board -> Int -> [Square]
moves (r, c) board n =
  [(row, column) | (down, across) <- jumps, let row = r + down, let column = c + across, free row column board n]

offCentre :: Int -> Int -> Int
offCentre coordinate n = distance * distance
  where distance = 2 * coordinate - (n - 1)

-- Lower is better. One onward move outweighs any distance from the centre.
rank :: Square -> Board -> Int -> Int
rank square@(row, column) board n =
  length (moves square board n) * (2 * (n * n)) - (offCentre row n + offCentre column n)

insert :: (Int, Square) -> [(Int, Square)] -> [(Int, Square)]
insert ranked (first : rest) | fst ranked > fst first = first : insert ranked rest
insert ranked others = ranked : others

bestFirst :: [Square] -> Board -> Int -> [(Int, Square)]
bestFirst squares board n = foldr (\square -> insert (rank square board n, square)) [] squares

-- This gives the rest of a tour that has just come to the square.
tour :: Square -> Int -> Board -> Int -> Maybe [Square]
tour square 0 _ _ = Just [square]
tour square remaining board n = fmap (square :) (tryMoves (bestFirst (moves square next n) next n))
  where
    next = visit square board
    tryMoves [] = Nothing
    tryMoves ((_, onward) : others) = case tour onward (remaining - 1) next n of
      Nothing -> tryMoves others
      found -> found

checksum :: [Int] -> Int
checksum = foldl' (\total x -> (total * 31 + x) `rem` 1000003) 0

run :: Int -> Maybe (Int, Square, Int)
run n = fmap summary (tour (0, 0) (n * n - 1) (replicate n (replicate n True)) n)
  where summary squares = (length squares, last squares, checksum [n * r + c | (r, c) <- squares])

main :: IO ()
main = print (run inputSize)
