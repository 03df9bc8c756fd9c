-- This program logs computations with a writer monad and reads settings with the function monad.
import Control.Monad

newtype Writer w a = Writer (a, w)

instance Functor (Writer w) where
  fmap f (Writer (a, w)) = Writer (f a, w)

instance Monoid w => Applicative (Writer w) where
  pure a = Writer (a, mempty)
  Writer (f, v) <*> Writer (a, w) = Writer (f a, v <> w)

instance Monoid w => Monad (Writer w) where
  Writer (a, v) >>= k = let Writer (b, w) = k a in Writer (b, v <> w)

tell :: w -> Writer w ()
tell w = Writer ((), w)

hanoi :: Int -> Char -> Char -> Char -> Writer [String] Int
hanoi 0 _ _ _ = pure 0
hanoi n from to via = do
  a <- hanoi (n - 1) from via to
  tell [[from, '>', to]]
  b <- hanoi (n - 1) via to from
  pure (a + b + 1)

banner :: (Char, Int) -> String
banner = do
  c <- fst
  n <- snd
  return (replicate n c)

main :: IO ()
main = do
  let Writer (count, moves) = hanoi 3 'a' 'c' 'b'
      Writer kept = filterM (\n -> even n <$ unless (even n) (tell (show n))) [1 .. 9]
      Writer (_, endless) = forM_ [1 ..] (\n -> tell [n * n])
  putStrLn (show count ++ " moves: " ++ unwords moves)
  print (kept, take 5 endless)
  putStrLn (banner ('=', 12))
  print (join (*) 7, (zip <*> tail) "abc", sequence [minimum, maximum] [3, 1, 2])
