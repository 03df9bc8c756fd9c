{-# LANGUAGE ScopedTypeVariables, TupleSections #-}
-- This program solves finite constraint problems by backtracking, forward checking and arc consistency.
-- It compares the sizes of the search trees on five puzzles.
import Control.Monad
import Data.Array
import Data.Function (on)
import Data.List
import Data.Map (Map, (!?))
import qualified Data.Map as Map
import Data.Maybe
import Data.Ord (comparing)
import Text.Printf (printf)

type Domains v a = Map v [a]

data Constraint v a
  = Unary { subject :: v, allows :: a -> Bool }
  | Binary { subject, object :: v, relates :: a -> a -> Bool }

data Problem v a = Problem
  { title :: String
  , domains :: Domains v a
  , constraints :: [Constraint v a]
  }

problem :: Ord v => String -> [v] -> [a] -> [Constraint v a] -> Problem v a
problem name vs xs = Problem name (Map.fromList (map (,xs) vs))

pairs :: [a] -> [(a, a)]
pairs xs = [(a, b) | a : rest <- tails xs, b <- rest]

distinct :: Eq a => [v] -> [Constraint v a]
distinct vs = [Binary a b (/=) | (a, b) <- pairs vs]

everything :: (Enum a, Bounded a) => [a]
everything = [minBound .. maxBound]

-- Each binary constraint gives an arc in both directions.
type Arcs v a = Map v (Map v (a -> a -> Bool))

arcs :: forall v a. Ord v => Problem v a -> Arcs v a
arcs p = Map.fromListWith (Map.unionWith both) (concatMap directed (constraints p))
  where
    directed :: Constraint v a -> [(v, Map v (a -> a -> Bool))]
    directed Unary {} = []
    directed (Binary u w r) = [(u, Map.singleton w r), (w, Map.singleton u (flip r))]
    both r s x y = r x y && s x y

neighbours :: Ord v => Arcs v a -> v -> [(v, a -> a -> Bool)]
neighbours net v = maybe [] Map.toList (net !? v)

initial :: Ord v => Problem v a -> Domains v a
initial Problem { domains = ds, constraints = cs } =
  foldr ($) ds [Map.adjust (filter ok) v | Unary v ok <- cs]

-- Search trees

data Tree a = Dead | Found a | Choice [Tree a]

instance Functor Tree where
  fmap _ Dead = Dead
  fmap f (Found a) = Found (f a)
  fmap f (Choice ts) = Choice (map (fmap f) ts)

instance Foldable Tree where
  foldMap _ Dead = mempty
  foldMap f (Found a) = f a
  foldMap f (Choice ts) = foldMap (foldMap f) ts

data Effort = Effort { nodes, failures, depth :: !Int }
  deriving (Eq, Ord, Show)

instance Semigroup Effort where
  Effort a b c <> Effort x y z = Effort (a + x) (b + y) (max c z)

instance Monoid Effort where
  mempty = Effort 0 0 0

effort :: Tree a -> Effort
effort Dead = Effort 1 1 0
effort (Found _) = mempty { nodes = 1 }
effort (Choice ts) = below { nodes = nodes below + 1, depth = depth below + 1 }
  where below = foldMap effort ts

-- Propagation

data Strategy = Backtrack | Forward | Arc
  deriving (Eq, Show, Enum, Bounded)

narrow :: Ord v => v -> (a -> Bool) -> Domains v a -> Maybe (Domains v a)
narrow v ok ds = case filter ok <$> ds !? v of
  Nothing -> Just ds
  Just [] -> Nothing
  Just xs -> Just (Map.insert v xs ds)

forward :: Ord v => Arcs v a -> v -> a -> Domains v a -> Maybe (Domains v a)
forward net v x ds = foldM (\acc (w, r) -> narrow w (r x) acc) ds (neighbours net v)

consistent :: forall v a. Ord v => Arcs v a -> Domains v a -> Maybe (Domains v a)
consistent net start = go (Map.keys start) start
  where
    go :: [v] -> Domains v a -> Maybe (Domains v a)
    go [] ds = Just ds
    go (v : queue) ds = do
      let supported acc (w, r) = narrow w (\y -> any (`r` y) (ds Map.! v)) acc
      ds' <- foldM supported ds (neighbours net v)
      let shrunk = Map.intersectionWith ((/=) `on` length) ds ds'
      go (queue `union` Map.keys (Map.filter id shrunk)) ds'

search :: Ord v => Strategy -> Problem v a -> Tree (Map v a)
search strategy p = Map.fromList <$> grow [] (initial p)
  where
    net = arcs p
    grow done open
      | Map.null open = Found done
      | otherwise = Choice (map attempt xs)
      where
        (v, xs)
          | strategy == Backtrack = Map.findMin open
          | otherwise = minimumBy (comparing (length . snd)) (Map.toList open)
        rest = Map.delete v open
        attempt x = maybe Dead (grow ((v, x) : done)) $ case strategy of
          Backtrack -> rest <$ guard (and [r x y | (w, r) <- neighbours net v, Just y <- [lookup w done]])
          Forward -> forward net v x rest
          Arc -> forward net v x >=> consistent net $ rest

-- The puzzles

queens :: Int -> Problem Int Int
queens n = problem (show n ++ " queens") [1 .. n] [1 .. n]
  [Binary i j (\a b -> a /= b && abs (a - b) /= j - i) | (i, j) <- pairs [1 .. n]]

data Region = Coast | Delta | Forest | Hills | Marsh | Plain | Ridge
  deriving (Eq, Ord, Show, Enum, Bounded)

data Colour = Red | Green | Blue
  deriving (Eq, Show, Enum, Bounded)

colouring :: Problem Region Colour
colouring = problem "colouring" everything everything $
  Unary { subject = Plain, allows = (== Green) }
    : [Binary a b (/=) | (a, bs) <- borders, b <- bs]
  where
    borders =
      [ (Plain, [Coast .. Marsh])
      , (Coast, [Delta])
      , (Delta, [Marsh])
      , (Forest, [Hills, Marsh])
      , (Ridge, [Hills, Forest])
      ]

data Clue = Ada | Ben | Cleo | Dov | Cat | Dog | Eel | Fox | Tea | Milk | Cocoa | Juice
  deriving (Eq, Ord, Show, Enum, Bounded)

street :: Problem Clue Int
street = problem "street" everything [1 .. 4] $
  concatMap distinct [[Ada .. Dov], [Cat .. Fox], [Tea ..]]
    ++ [ Ada `with` Fox
       , Cleo `leftOf` Ada
       , Eel `with` Cocoa
       , Ben `beside` Cleo
       , Milk `at` 2
       , Dov `with` Tea
       , Dog `leftOf` Fox
       , Juice `beside` Cat
       ]
  where
    a `with` b = Binary a b (==)
    a `leftOf` b = Binary a b ((==) . succ)
    a `beside` b = Binary a b (\x y -> abs (x - y) == 1)
    a `at` n = Unary a (== n)

type Cell = (Int, Int)

board :: (Cell, Cell)
board = ((1, 1), (4, 4))

futoshiki :: Problem Cell Int
futoshiki = problem "futoshiki" cells [1 .. 4] (lines' ++ givens ++ signs)
  where
    cells = range board
    lines' = concat [distinct (filter ((== k) . axis) cells) | axis <- [fst, snd], k <- [1 .. 4]]
    givens = [Unary (1, 1) (== 2), Unary (3, 3) even]
    signs =
      [ Binary a b (<)
      | (a, b) <- [((1, 2), (1, 1)), ((1, 3), (1, 4)), ((2, 1), (3, 1)), ((4, 2), (3, 2))]
      ]

data Job = Job { job :: Char, hours :: Int, needs :: [Char], worker :: String }

jobs :: [Job]
jobs =
  [ Job 'a' 2 "" "mason"
  , Job 'b' 3 "a" "joiner"
  , Job 'c' 1 "a" "mason"
  , Job 'd' 2 "c" "joiner"
  , Job 'e' 2 "c" "mason"
  , Job 'f' 1 "bde" "painter"
  ]

schedule :: Int -> Problem Char Int
schedule deadline = problem "schedule" (map job jobs) [0 .. deadline] (limits ++ links)
  where
    limits = [Unary (job j) (<= deadline - hours j) | j <- jobs]
    links = mapMaybe link (pairs jobs)
    link (a, b)
      | job a `elem` needs b = tie before
      | worker a == worker b = tie (\s t -> before s t || t + hours b <= s)
      | otherwise = Nothing
      where
        tie = Just . Binary (job a) (job b)
        before s t = s + hours a <= t

-- The drawings

drawQueens :: Map Int Int -> [String]
drawQueens m = [[if c == q then 'Q' else '.' | c <- Map.keys m] | q <- Map.elems m]

drawStreet :: Map Clue Int -> [String]
drawStreet =
  map (unwords . map (show . fst)) . groupBy ((==) `on` snd) . sortOn snd . Map.toList

drawGrid :: Map Cell Int -> [String]
drawGrid m = [unwords [show (grid ! (r, c)) | c <- [1 .. 4]] | r <- [1 .. 4]]
  where grid = array board (Map.assocs m)

drawSchedule :: Map Char Int -> [String]
drawSchedule m =
  [ printf "%-8s|%s%s" (worker j) (replicate start ' ') (replicate (hours j) (job j))
  | (j, start) <- zip jobs (Map.elems m)
  ]

report :: Ord v => Problem v a -> (Map v a -> [String]) -> IO ()
report p draw = do
  putStrLn (title p)
  forM_ everything $ \strategy -> do
    let tree = search strategy p
    printf "  %-9s %2d found, %s\n" (show strategy) (length tree) (show (effort tree))
  case foldr (const . Just) Nothing (search Forward p) of
    Nothing -> putStrLn "    There is no solution."
    Just answer -> mapM_ (putStrLn . ("    " ++)) (draw answer)

main :: IO ()
main = do
  report (queens 6) drawQueens
  report (queens 3) drawQueens
  report colouring (return . show)
  report street drawStreet
  report futoshiki drawGrid
  let Just shortest = find (not . null . search Forward) (map schedule [1 ..])
  report shortest drawSchedule
