-- The sieve: each prime puts one more filter, which has captured it, on an endless list.
--   :start take 4 primes
--   :reduce 17
--   :svg sieve.svg   the filters for 2 and 3
--   :run
primes :: [Int]
primes = sieve [2..]

sieve :: [Int] -> [Int]
sieve (p:xs) = p : sieve (filter (\x -> x `mod` p > 0) xs)

-- expect: [2,3,5,7,11,13,17,19,23,29,31,37]
main :: IO ()
main = print (take 12 primes)
