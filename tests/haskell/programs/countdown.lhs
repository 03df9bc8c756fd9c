\documentclass{article}
% This program finds arithmetic expressions that reach a target from given numbers.
\begin{document}

An expression is kept with its value, so that nothing is evaluated twice.

\begin{code}
module Main where
import Data.List

data Expr = Val Int | Op Char Expr Expr

instance Show Expr where
    showsPrec _ (Val n)    = shows n
    showsPrec d (Op c a b) = showParen (d > 0) $
                             showsPrec 1 a . showChar c . showsPrec 1 b
\end{code}

The larger operand always comes first, and $a - b$ must stay positive.

\begin{code}
joins (a, x) (b, y)
    | x < y     = joins (b, y) (a, x)
    | otherwise = [ (Op c a b, v) | (c, ok, v) <- table, ok ]
    where table = [ ('+', True,  x + y),
                    ('-', x > y, x - y),
                    ('*', y > 1, x * y),
                    ('/', y > 1 && x `mod` y == 0, x `div` y) ]

results [n]    = [(Val n, n)]
results (n:ns) = [ r | side <- init (subsequences ns),
                       a <- results (n : side),
                       b <- results (ns \\ side),
                       r <- joins a b ]
\end{code}

Text such as main = undefined is ignored outside the code.

\begin{code}
main = mapM_ report [24, 100, 317, 997]
  where
  everything = concatMap results (tail (subsequences [3, 4, 7, 25]))
  report t = putStrLn (show t ++ ": " ++ show e ++ " = " ++ show v)
    where (e, v) = head (sortOn (abs . subtract t . snd) everything)
\end{code}
\end{document}
