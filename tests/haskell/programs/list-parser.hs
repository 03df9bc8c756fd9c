-- This program parses nested lists and ambiguous sums with parsers that return every result.
import Control.Applicative
import Data.Char

newtype Parser a = P (String -> [(a, String)])

run (P p) = p

instance Functor Parser where fmap f p = pure f <*> p
instance Applicative Parser where
  pure a = P (\s -> [(a, s)])
  p <*> q = P (\s -> [(f a, u) | (f, t) <- run p s, (a, u) <- run q t])
instance Monad Parser where
  p >>= k = P (concatMap (\(a, t) -> run (k a) t) . run p)
instance MonadFail Parser where fail _ = empty
instance Alternative Parser where
  empty = P (const [])
  p <|> q = P (\s -> run p s ++ run q s)

item = P (\s -> [(c, cs) | c : cs <- [s]])
sat ok = do { c <- item; if ok c then pure c else empty }
greedy p = P (take 1 . run p)
token p = greedy (p <* many (sat isSpace))
whole p s = [a | (a, "") <- run p s]

data Datum = Symbol String | Number Int | List [Datum] deriving Show

datum :: Parser Datum
datum = Symbol <$> token (some (sat isAlpha))
    <|> Number . read <$> token (some (sat isDigit))
    <|> do '(' <- token item
           items <- many datum
           ')' <- token item
           return (List items)

main :: IO ()
main = do
  mapM_ (print . whole datum) ["(add 12 (neg x) ())", "(open", "42"]
  print (run (many (sat isDigit)) "12a")
  print (map sum (whole (some (read <$> some (sat isDigit))) "1234") :: [Int])
