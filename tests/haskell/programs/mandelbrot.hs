-- This program defines complex numbers with strict fields and draws the Mandelbrot set with them.
infix 6 :+

data Complex a = !a :+ !a deriving (Eq, Show)

instance Floating a => Num (Complex a) where
  (a :+ b) + (c :+ d) = (a + c) :+ (b + d)
  (a :+ b) - (c :+ d) = (a - c) :+ (b - d)
  (a :+ b) * (c :+ d) = (a * c - b * d) :+ (a * d + b * c)
  abs z = sqrt (norm z) :+ 0
  signum z@(a :+ b) = let r = sqrt (norm z) in a / r :+ b / r
  fromInteger n = fromInteger n :+ 0

norm :: Num a => Complex a -> a
norm (a :+ b) = a * a + b * b

escape :: Complex Double -> Int
escape c = length (takeWhile ((< 4) . norm) (take 18 (iterate (\z -> z * z + c) c)))

shade :: Int -> Char
shade n = "..,,:;+*%#" !! (n `div` 2)

main :: IO ()
main = do
  let z = 3 :+ (-4) :: Complex Float
  print (z ^ 2, abs z, signum z, negate z)
  print (sum [z, 1, 0 :+ 1], Just z)
  putStr $ unlines
    [ [shade (escape (x :+ y)) | x <- [-2, -1.9375 .. 0.625]]
    | y <- [1, 0.875 .. -1] ]
