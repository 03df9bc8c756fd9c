{-# LANGUAGE BangPatterns #-}
-- This program tries each kind of pattern, and checks that lazy ones look at nothing.
data Box = Box Int
newtype Wrap = Wrap Int

sign :: Int -> String
sign (-1) = "minus one"
sign 0 = "zero"
sign n | n < 0 = "negative"
       | even n, let h = n `div` 2, h > 2 = "twice " ++ show h
sign _ = "something else"

half :: Double -> Bool
half 0.5 = True
half (-0.5) = True
half _ = False

greet :: String -> String
greet "" = "silence"
greet "hello" = "hi"
greet ('b' : 'y' : 'e' : rest) = "farewell" ++ rest
greet whole@[_, _] = whole ++ whole
greet s | Just n <- lookup s [("one", 1)], n > 0 = show n
        | (w : _ : _) <- words s = w
        | otherwise = "what?"

nested :: [Maybe (Either Int (Char, [Bool]))] -> Int
nested (Just (Left n) : Nothing : _) = n
nested (_ : rest@(Just (Right ('x', [True, _])) : _)) = length rest
nested _ = -1

mean :: [Double] -> Double
mean = go 0 0
  where go !s !n [] = s / n
        go !s !n (x : xs) = go (s + x) (n + 1) xs

(low, high) = splitAt 2 "table"
first : second : _ = iterate (* 3) 2

main :: IO ()
main = do
  print (map sign [-2, -1, 0, 4, 8])
  print (map half [0.5, -0.5, 1])
  print (map greet ["", "hello", "bye now", "ok", "one", "two words", "three"])
  print (map nested [[Just (Left 4), Nothing], [Nothing, Just (Right ('x', [True, undefined]))], []])
  print (mean [1 .. 100], low, high, first, second)
  print ((\ ~(Box _) -> 1) undefined, (\(Wrap _) -> 2) undefined, let Just _ = Nothing in 3)
  print (foldr (\x ~(as, bs) -> (x : bs, as)) ([], []) [1 ..] `firsts` 4)
  print [n | Right (n, True) <- [Left 'a', Right (1, True), Right (2, False)]]
  print (do { [x] <- Just "ab"; return x })
  print (case (undefined, 1) of (_, 0) -> 'a'; (_, _) -> 'b')
  where firsts (as, bs) n = (take n as, take n bs)
