{-# LANGUAGE BangPatterns, LambdaCase #-}
-- This program compiles an imperative language to stack code, optimises the code and runs it.
-- A direct interpreter checks the machine's answers.
module Main where

import Control.Monad
import Data.Array
import Data.List (foldl', mapAccumL)
import Data.Map (Map)
import qualified Data.Map as M
import Text.Printf

type Name = String
type Label = Int

data Op = Plus | Minus | Times | Quot | Rem | Less | Equal
  deriving (Eq, Ord, Show, Enum, Bounded)

data Expr
  = Lit Integer
  | Ref Name
  | Bin Op Expr Expr
  deriving (Eq, Show)

instance Num Expr where
  (+) = Bin Plus
  (-) = Bin Minus
  (*) = Bin Times
  fromInteger = Lit
  abs e = e * signum e
  signum e = (0 .< e) - (e .< 0)

infix 4 .<, .==
infixl 7 ./, .%
infix 1 :=

(.<), (.==), (./), (.%) :: Expr -> Expr -> Expr
(.<) = Bin Less
(.==) = Bin Equal
(./) = Bin Quot
(.%) = Bin Rem

data Stmt
  = Name := Expr
  | If Expr [Stmt] [Stmt]
  | While Expr [Stmt]
  | Print Expr
  deriving Show

operate :: Op -> Integer -> Integer -> Integer
operate = \case
  Plus -> (+)
  Minus -> (-)
  Times -> (*)
  Quot -> quot
  Rem -> rem
  Less -> test (<)
  Equal -> test (==)
  where test p a b = toInteger (fromEnum (p a b))

-- The interpreter

type Store = Map Name Integer

value :: Store -> Expr -> Integer
value _ (Lit n) = n
value s (Ref x) = M.findWithDefault 0 x s
value s (Bin op a b) = operate op (value s a) (value s b)

interpret :: [Stmt] -> [Integer]
interpret = go M.empty
  where
    go _ [] = []
    go !s (stmt : rest) = case stmt of
      x := e -> go (M.insert x (value s e) s) rest
      Print e -> value s e : go s rest
      If c yes no -> go s ((if value s c /= 0 then yes else no) ++ rest)
      While c body
        | value s c /= 0 -> go s (body ++ stmt : rest)
        | otherwise -> go s rest

-- The compiler

data Instr
  = Push Integer
  | Load Name
  | Save Name
  | Do Op
  | Dup
  | Jump Label
  | JumpZero Label
  | Mark Label
  | Out
  | Halt
  deriving (Eq, Show)

newtype Gen a = Gen (Label -> (a, Label, [Instr] -> [Instr]))

instance Functor Gen where
  fmap f (Gen g) = Gen $ \n -> let (a, n', w) = g n in (f a, n', w)

instance Applicative Gen where
  pure a = Gen $ \n -> (a, n, id)
  (<*>) = ap

instance Monad Gen where
  Gen g >>= k = Gen $ \n ->
    let (a, n1, w1) = g n
        Gen h = k a
        (b, n2, w2) = h n1
    in (b, n2, w1 . w2)

emit :: Instr -> Gen ()
emit i = Gen $ \n -> ((), n, (i :))

label :: Gen Label
label = Gen $ \n -> (n, n + 1, id)

class Compile a where
  gen :: a -> Gen ()

instance Compile a => Compile [a] where
  gen = mapM_ gen

instance Compile Expr where
  gen (Lit n) = emit (Push n)
  gen (Ref x) = emit (Load x)
  gen (Bin op a b) = gen a *> gen b *> emit (Do op)

instance Compile Stmt where
  gen (x := e) = gen e >> emit (Save x)
  gen (Print e) = gen e >> emit Out
  gen (If c yes no) = do
    other <- label
    end <- label
    gen c
    emit (JumpZero other)
    gen yes
    mapM_ emit [Jump end, Mark other]
    gen no
    emit (Mark end)
  gen (While c body) = do
    (top, end) <- liftM2 (,) label label
    emit (Mark top)
    gen c
    emit (JumpZero end)
    gen body
    mapM_ emit [Jump top, Mark end]

compile :: [Stmt] -> [Instr]
compile program | Gen g <- gen program, (_, _, w) <- g 0 = w [Halt]

peephole :: [Instr] -> [Instr]
peephole = \case
  Push a : Push b : Do op : rest -> Push (operate op a b) : peephole rest
  Push 0 : Do Plus : rest -> peephole rest
  Push 1 : Do Times : rest -> peephole rest
  Save x : Load y : rest | x == y -> Dup : Save x : peephole rest
  Load x : Load y : rest | x == y -> Load x : Dup : peephole rest
  Jump a : rest@(Mark b : Mark c : _) | a `elem` [b, c] -> peephole rest
  i : rest -> i : peephole rest
  [] -> []

optimise :: [Instr] -> [Instr]
optimise = until (\code -> peephole code == code) peephole

-- The table of addresses is used by the same pass that builds it.
assemble :: [Instr] -> Array Int Instr
assemble code = listArray (0, count - 1) (concat pieces)
  where
    ((count, addresses), pieces) = mapAccumL place (0, M.empty) code
    place (n, table) (Mark l) = ((n, M.insert l n table), [])
    place (n, table) i = ((n + 1, table), [patch i])
    patch (Jump l) = Jump (addresses M.! l)
    patch (JumpZero l) = JumpZero (addresses M.! l)
    patch i = i

-- The machine

data Machine = Machine
  { pc, steps :: !Int
  , stack :: [Integer]
  , store :: !Store
  , output :: [Integer]
  }

execute :: Array Int Instr -> Machine
execute code = loop Machine { pc = 0, steps = 0, stack = [], store = M.empty, output = [] }
  where
    loop m = case (code ! pc m, stack m) of
      (Halt, _) -> m { output = reverse (output m) }
      (Push n, s) -> loop next { stack = n : s }
      (Load x, s) -> loop next { stack = value (store m) (Ref x) : s }
      (Save x, !v : s) -> loop next { stack = s, store = M.insert x v (store m) }
      (Do op, b : a : s) -> let !r = operate op a b in loop next { stack = r : s }
      (Dup, s@(v : _)) -> loop next { stack = v : s }
      (Jump a, _) -> loop next { pc = a }
      (JumpZero a, 0 : s) -> loop next { pc = a, stack = s }
      (JumpZero _, _ : s) -> loop next { stack = s }
      (Out, v : s) -> loop next { stack = s, output = v : output m }
      (i, _) -> error ("the machine is stuck at " ++ show i)
      where next = m { pc = pc m + 1, steps = steps m + 1 }

programs :: [(String, [Stmt])]
programs =
  [ ( "factorial"
    , [ "n" := 5 * 5
      , "a" := 1
      , While (0 .< n) ["a" := a * n * 1, "n" := n - 1]
      , Print a
      ] )
  , ( "euclid"
    , [ "a" := 1071
      , "b" := 462
      , While (0 .< b) ["n" := a .% b, "a" := b, "b" := n, Print a]
      ] )
  , ( "collatz"
    , [ "n" := 27
      , While (1 .< n)
          [ If (n .% 2 .== 0) ["n" := n ./ 2] ["n" := 3 * n + 1]
          , If (b .< n) ["b" := n] []
          , "a" := a + 1
          ]
      , Print a
      , Print b
      ] )
  , ( "primes"
    , [ "n" := 2
      , While (n .< 40)
          [ "a" := 2
          , While (0 .< n .% a) ["a" := a + 1]
          , If (a .== n) [Print (n + 0)] []
          , "n" := n + 1
          ]
      ] )
  , ("signs", ["a" := -7, Print (abs a), Print (a * a), Print (a ./ 2)])
  ]
  where [a, b, n] = map Ref ["a", "b", "n"]

main :: IO ()
main = do
  forM_ programs $ \(name, program) -> do
    let plain = compile program
        [slow, fast] = map (execute . assemble) [plain, optimise plain]
        agree = all ((== interpret program) . output) [slow, fast]
    printf "%-10s %5d steps, then %5d, agreeing: %s\n" name (steps slow) (steps fast) (show agree)
    print (output fast)
  let sample = snd (head programs)
      counts = foldl' (\t op -> M.insertWith (+) op (1 :: Int) t) M.empty
  mapM_ print sample
  forM_ (assocs (assemble (optimise (compile sample)))) $ \(address, i) ->
    printf "%03d  %s\n" address (show i)
  print (counts [op | (_, p) <- programs, Do op <- compile p])
