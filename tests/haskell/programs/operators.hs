-- This program defines operators with several fixities and shows how expressions group.
import Data.Function (on, (&))

infixl 6 <+, `minus`
infixr 6 +>
infix 4 ~=
infixl 1 |>
infixr 9 ...

a <+ b = "(" ++ a ++ "<" ++ b ++ ")"
(+>) a b = "(" ++ a ++ ">" ++ b ++ ")"
a ? b = "(" ++ a ++ "?" ++ b ++ ")"
x `minus` y = x - y
x ~= y = abs (x - y) < 1e-9
x |> f = f x
(f ... g) x y = f (g x y)

main :: IO ()
main = do
  putStrLn ("a" <+ "b" <+ "c")
  putStrLn ("a" +> "b" +> "c")
  putStrLn ("a" <+ "b" ? "c" ? "d" <+ "e")
  print (10 `minus` 3 `minus` 2 * 2, 0.1 + 0.2 ~= 0.3)
  print (-2 ^ 2, (-2) ^ 2, -7 `mod` 3, (-7) `mod` 3, - 1 + 2)
  print (map ($ 8) [(+ 1), (2 ^), (`div` 3), (100 `div`), subtract 1, (1 -), (* (-1))])
  print (map (1 + 2 +) [3], map (+ 2 * 3) [1], map (: []) "ab", (`elem` "abc") 'b')
  [1 .. 10] |> filter even |> map (^ 2) |> sum |> print
  print ((sum ... zipWith (*)) [1, 2, 3] [4, 5, 6])
  print (((==) `on` length) "abc" "xyz", 3 & negate & abs)
  let infixr 5 %%
      a %% b = a - b
  print (10 %% 4 %% 3)
  let a + b = a * b in print (2 + 3 * 4 + 5)
  print $ 1 + if True then 2 else 3 + 4
  print $ (Prelude.+) 1 2 Prelude.* 3 `Prelude.max` 4
  print . (,,) 1 2 $! (:) 3 []
