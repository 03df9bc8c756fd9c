-- This program defines monoids of its own and uses those of lists, functions, orderings and tuples.
import Data.List (sortBy)
import Data.Ord (Down (..), comparing)

newtype Total = Total Int deriving Show
newtype Most a = Most a deriving Show
newtype Chain a = Chain { runChain :: a -> a }

instance Semigroup Total where Total a <> Total b = Total (a + b)
instance Monoid Total where mempty = Total 0
instance Ord a => Semigroup (Most a) where Most a <> Most b = Most (max a b)
instance Semigroup (Chain a) where Chain f <> Chain g = Chain (g . f)
instance Monoid (Chain a) where mempty = Chain id

-- A text leaves so many brackets unopened and so many unclosed.
data Balance = Balance Int Int deriving (Eq, Show)

instance Semigroup Balance where
  Balance a b <> Balance c d = Balance (a + max 0 (c - b)) (d + max 0 (b - c))
instance Monoid Balance where
  mempty = Balance 0 0

bracket :: Char -> Balance
bracket '(' = Balance 0 1
bracket ')' = Balance 1 0
bracket _ = mempty

fizz :: Int -> String
fizz n = maybe (show n) id (mconcat [rule 3 "Fizz", rule 5 "Buzz"] n)
  where rule k word m = if m `mod` k == 0 then Just word else Nothing

main :: IO ()
main = do
  print (foldMap (\n -> (Total n, Just (Most n), [n | odd n])) [3, 8, 1, 6])
  print (map (foldMap bracket) ["(a(b)c)", ")(", "(()"])
  putStrLn (unwords (map fizz [1 .. 15]))
  print (runChain (foldMap Chain [(+ 1), (* 10), subtract 3]) 4)
  print (sortBy (comparing (Down . length) <> compare) (words "we sort by size and then by name"))
  print (mempty :: (String, Ordering, ()), Total 1 `mappend` mempty)
