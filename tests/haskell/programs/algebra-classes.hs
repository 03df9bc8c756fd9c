{-# LANGUAGE ScopedTypeVariables #-}
-- This program builds a tower of classes with superclasses and defaults, and checks laws on finite types.
class Eq a => Magma a where
  infixl 6 <#>
  (<#>) :: a -> a -> a

class Magma a => Unital a where
  unit :: a
  times :: Int -> a -> a
  times n x = foldr (<#>) unit (replicate n x)

class Finite a where
  members :: [a]

class (Unital a, Finite a) => Group a where
  inverse :: a -> a
  inverse x = head [y | y <- members, x <#> y == unit]

newtype Clock = Clock Int

instance Eq Clock where Clock a == Clock b = (a - b) `mod` 6 == 0
instance Show Clock where show (Clock a) = show (a `mod` 6) ++ "h"
instance Magma Clock where Clock a <#> Clock b = Clock (a + b)
instance Unital Clock where { unit = Clock 0; times n (Clock a) = Clock (n * a) }
instance Finite Clock where members = map Clock [0 .. 5]
instance Group Clock where inverse (Clock a) = Clock (-a)

instance Magma Bool where (<#>) = (/=)
instance Unital Bool where unit = False
instance Finite Bool where members = [False, True]
instance Group Bool

instance (Magma a, Magma b) => Magma (a, b) where (a, b) <#> (c, d) = (a <#> c, b <#> d)
instance (Unital a, Unital b) => Unital (a, b) where unit = (unit, unit)
instance (Finite a, Finite b) => Finite (a, b) where members = (,) <$> members <*> members
instance (Group a, Group b) => Group (a, b)

order :: Group a => a -> Int
order x = head [n | n <- [1 ..], times n x == unit]

summary :: forall a. (Group a, Show a) => a -> String
summary x = show (x, inverse x, map order everyone, lawful)
  where
    everyone = members :: [a]
    lawful = and [a <#> b <#> inverse b == a | (a :: a) <- everyone, b <- everyone]

main :: IO ()
main = mapM_ putStrLn [summary True, summary (Clock 8), summary (True, Clock 1)]
