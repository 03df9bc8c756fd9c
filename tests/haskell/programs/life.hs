-- This program runs the game of life on a small torus, in an old style with tabs and no signatures.
module Main(main) where

width	= 8
height	= 6

start	= [ [ if (r,c) `elem` glider then 1 else 0 | c <- [1..width] ]
	  | r <- [1..height] ]
	  where glider = [(1,2),(2,3),(3,1),(3,2),(3,3)]

left  (x:xs)	= xs ++ [x]
right xs	= last xs : init xs

around f xs = zipWith3 f (right xs) xs (left xs)

next b = zipWith (zipWith fate) b totals
   where
	totals	= around (zipWith3 add) (map (around add) b)
	add x y z
		= x+y+z
        fate alive n	| n == 3	= 1
			| n == 4	= alive
			| otherwise	= 0

picture = map (map (".#" !!))

p `nextTo` q = zipWith glue p q where glue a b = a ++ "  " ++ b

main =	putStr (unlines (foldr1 nextTo (map picture (take 6 history)))) >>
	print period >>= \_ ->
	print (map (sum . concat) (take 5 history))
  where	history	= iterate next start
	period	= 1 + length (takeWhile (/= start) (tail history))
