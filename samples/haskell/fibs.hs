-- Fibonacci numbers by zipWith: a list that is defined by itself, and read as it is written.
--   :start take 5 fibs
--   :reduce 6
--   :svg fibs.svg    what both readers have passed is dead
--   :gc lgc
--   :run
fibs :: [Integer]
fibs = 0 : 1 : zipWith (+) fibs (tail fibs)

-- expect: [0,1,1,2,3,5,8,13,21,34,55,89,144,233,377,610,987,1597,2584,4181]
main :: IO ()
main = print (take 20 fibs)
