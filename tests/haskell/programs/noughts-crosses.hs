-- This program plays noughts and crosses against itself, pruning a lazy game tree with alpha-beta search.
import Data.List
import Data.Ord

data Mark = X | O | Free deriving Eq
data Game = Game [Mark] [Game]

instance Show Mark where
  show X = "x"
  show O = "o"
  show Free = "."
  showList marks = showString (intercalate "/" [concatMap show (take 3 (drop i marks)) | i <- [0, 3, 6]])

won :: [Mark] -> Bool
won [a, b, c, d, e, f, g, h, i] =
  any same [(a, b, c), (d, e, f), (g, h, i), (a, d, g), (b, e, h), (c, f, i), (a, e, i), (c, e, g)]
  where same (p, q, r) = p /= Free && p == q && q == r

grow :: Mark -> Mark -> [Mark] -> Game
grow me you board = Game board
  [grow you me (l ++ me : r) | not (won board), (l, Free : r) <- zip (inits board) (tails board)]

value :: Int -> Int -> Game -> Int
value _ _ (Game board []) = if won board then -1 else 0
value alpha beta (Game _ games) = go alpha games
  where
    go best (g : gs) | best < beta = go (max best (-value (-beta) (-best) g)) gs
    go best _ = best

play :: Game -> [[Mark]]
play (Game board []) = [board]
play (Game board games) = board : play (minimumBy (comparing (value (-1) 1)) games)

main :: IO ()
main = mapM_ (putStrLn . unwords . map show . play . grow X O . take 9 . (++ repeat Free))
  [[X, O], [X, Free, Free, Free, O]]
