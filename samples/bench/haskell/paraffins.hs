-- Turner's paraffins problem builds every isomer of C(k)H(2k+2) exactly once, outward from its centre.
-- The result is the number of isomers for each k from 1 to n.

inputSize :: Int
inputSize = 15

-- A radical has a number of carbons, and three radicals on its first carbon unless it is hydrogen.
data Radical = Radical { size :: Int, branches :: [Radical] }

data Paraffin = BondCentred [Radical] | CarbonCentred [Radical]

hydrogen :: Radical
hydrogen = Radical 0 []

-- This lists every way to choose count radicals, with repeats, that have so many carbons in all.
-- The radicals come smallest first and each choice keeps that order.
choices :: Int -> Int -> [Radical] -> [[Radical]]
choices 0 carbons _ = [[] | carbons == 0]
choices _ _ [] = []
choices count carbons radicals@(radical : larger)
  | count * size radical > carbons = []
  | otherwise =
      map (radical :) (choices (count - 1) (carbons - size radical) radicals) ++ choices count carbons larger

radicalsUpTo :: Int -> [Radical]
radicalsUpTo 0 = [hydrogen]
radicalsUpTo carbons = smaller ++ map (Radical carbons) (choices 3 (carbons - 1) smaller)
  where smaller = radicalsUpTo (carbons - 1)

atMost :: Int -> [Radical] -> [Radical]
atMost carbons = takeWhile (\radical -> size radical <= carbons)

paraffins :: Int -> [Radical] -> [Paraffin]
paraffins carbons radicals = bondCentred ++ carbonCentred
  where
    bondCentred
      | odd carbons = []
      | otherwise = map BondCentred (choices 2 carbons (atMost (carbons `quot` 2) radicals))
    carbonCentred = map CarbonCentred (choices 4 (carbons - 1) (atMost ((carbons - 1) `quot` 2) radicals))

run :: Int -> [Int]
run n = [length (paraffins carbons radicals) | carbons <- [1 .. n]]
  where radicals = radicalsUpTo (n `quot` 2)

main :: IO ()
main = print (run inputSize)
