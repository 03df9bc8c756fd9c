-- Monoids, functors and monads.
import Control.Applicative
import Control.Arrow ((&&&), (***), (>>>))
import Control.Monad.Reader
import Control.Monad.State
import Control.Monad.Writer
import Data.Bifunctor
import Data.Foldable
import Data.Functor
import Data.Functor.Identity
import Data.Semigroup (Arg (..), Max (..), Min (..), stimes)
import Data.Traversable

data Tree a = Leaf | Node (Tree a) a (Tree a)

instance Foldable Tree where
  foldMap _ Leaf         = mempty
  foldMap f (Node l x r) = foldMap f l <> f x <> foldMap f r

tree :: Tree Int
tree = Node (Node Leaf 1 Leaf) 5 (Node Leaf 3 Leaf)

main :: IO ()
main = do
  print (toList tree, length tree, sum tree, maximum tree, foldl (-) 0 tree, foldr1 (-) tree,
         null tree)
  print (foldMap (\x -> (Sum x, Product x, Any (even x), All (odd x))) tree, concatMap show tree)
  print (foldMap (First . Just) tree, foldMap (Last . Just) tree, foldMap (Dual . show) tree)
  print (foldMap Max tree, Min 'b' <> Min 'a', max (Arg 'k' 'a') (Arg 'k' 'b'),
         stimes (3 :: Int) "ab")
  print (Just "a" <> Nothing <> Just "b", mconcat [EQ, GT, LT], (show <> show) (), fold ["a", "b"])
  print ((+) <$> ZipList [1, 2] <*> ZipList [10, 20, 30 :: Int], liftA2 (,) "ab" "cd", "ab" <* "cd")
  print (asum [Nothing, Just 'a', Just 'b'], optional "a", Just () $> 'x', void "ab", Identity 'a',
         Const 'a')
  print (sequenceA [Just 'a', Nothing], for "ab" (\c -> [c, succ c]),
         traverse Left "ab" :: Either Char [()])
  print (filterM (const [True, False]) "ab", replicateM 2 "ab", join ["a", "b"],
         mfilter odd (Just (2 :: Int)))
  print (foldM (\a x -> [a + x, a - x]) 0 tree,
         zipWithM (\a b -> guard (a < b) >> Just a) "ab" "cd")
  print ((succ &&& pred >>> fromEnum *** show) 'b', bimap not succ (True, 'a'),
         first not (Right 'a'))
  print (runState (for_ tree (\x -> modify (* x)) >> gets show) 2,
         runReader (local succ (asks show)) 'a')
  print (runWriter (censor reverse (mapM_ (tell . show) tree) >> listen (tell "!")))
  execStateT (replicateM_ 2 (get >>= liftIO . print >> modify' succ)) 'a' >>= print
