-- This program tries the corners of typing and matching: local polymorphism, nested types and what is forced.
module Main (main) where
infixr 5 +++
infixl 6 <+>
class Shape a where
  area, perim :: a -> Double
  name :: a -> String
  name _ = "shape"
  (<+>) :: a -> a -> Double
  a <+> b = area a + area b
data Sq = Sq Double
instance Shape Sq where { area (Sq s) = s*s; perim (Sq s) = 4*s }
[] +++ ys = ys
(x:xs) +++ ys = x : xs +++ ys
(f `o` g) x = f (g x)
data Nested a = Flat a | Nest (Nested [a])
depth :: Nested a -> Int
depth (Flat _) = 0
depth (Nest n) = 1 + depth n
newtype Fix f = In (f (Fix f))
data L r = N | C Int r
instance Functor L where { fmap _ N = N; fmap f (C a r) = C a (f r) }
cata alg (In t) = alg (fmap (cata alg) t)
(ev, od) = (\n -> n == 0 || od (n-1), \n -> n /= 0 && ev (n-1))
g x = let h y = (x, y); k z = z + 1; (a, b) = (k 1, k 2.5) in (h 'a', h True, a, b)
isEven 0 = True
isEven n = isOdd (n - 1)
isOdd 0 = False
isOdd n = isEven (n - 1)
loc n = ping n where
  ping 0 = "ping"
  ping k = pong (k-1)
  pong 0 = "pong" ++ show n
  pong k = ping (k-1)
data R = R { x, y :: Int, (%%) :: Maybe R } | Q { x :: Int } deriving (Show, Eq, Ord, Read)
data E a = a :+: a | E a `Mul` E a | Neg (-- c
   E a) deriving (Show, Read, Eq)
infix 4 :+:
fac 0 = 1
fac n | n < 0 = undefined
      | m <- n - 1, m >= 0, let r = fac m = n * r
main = do
  print (Sq 1 <+> Sq 2, name (Sq 1), [1] +++ [2], (succ `o` pred) 'b')
  print (depth (Nest (Nest (Flat [[1]]))))
  print (cata (\t -> case t of N -> 0; C a r -> a + r) (In (C 1 (In (C 2 (In N))))))
  print (ev 10, g (), isEven (7::Int), isEven 8.0, loc 3, loc 2.0)
  let r = R 1 (-2) (Just Q{x = -1})
  print r; print (read (show r) == r); print r{x=5}; print (compare r (Q 0))
  print (Neg ((-1) :+: 2) `Mul` (3 :+: 4)); print (read "Neg (1 :+: 2)" :: E Int)
  print (- 2 ^ 2, -3 `mod` 2, (`subtract` 1) 5, (subtract 1) 5, (-) 1 2, fac 20)
  if True then print 1 else do
  print 2
  print 3
