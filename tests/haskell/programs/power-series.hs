-- This program makes infinite power series an instance of Num and solves equations by recursion.
import Data.Ratio

infixr 5 :>
data Series = Rational :> Series

instance Num Series where
  (a :> as) + (b :> bs) = a + b :> as + bs
  (a :> as) * g@(b :> bs) = a * b :> scale a bs + as * g
  negate = scale (-1)
  fromInteger = fromRational . fromInteger
  abs = error "a series has no size"
  signum = error "a series has no sign"

instance Fractional Series where
  fromRational r = r :> zeros where zeros = 0 :> zeros
  (a :> as) / (b :> bs) = q where q = a / b :> scale (1 / b) (as - q * bs)

instance Show Series where
  show = unwords . map term . take 9 . terms
    where terms (a :> as) = a : terms as
          term r = show (numerator r) ++ if denominator r == 1 then "" else '/' : show (denominator r)

scale :: Rational -> Series -> Series
scale k (a :> as) = k * a :> scale k as

integral :: Series -> Series
integral s = 0 :> go 1 s where go n (a :> as) = a / n :> go (n + 1) as

x, expo, sine, cosine, trees :: Series
x = 0 :> 1
expo = 1 + integral expo
sine = integral cosine
cosine = 1 - integral sine
trees = 1 :> trees ^ 2

main :: IO ()
main = mapM_ print
  [(1 + x) ^ 5, x / (1 - x - x ^ 2), expo, sine / cosine, sine ^ 2 + cosine ^ 2, trees, 0.5 * recip (1 + x)]
