-- A record that drags: an account keeps a statement, and this run asks only for the balance.
--   :start balance (postAll opened [30, -5, 12])
--   :reduce 8
--   :live next2
--   :svg record.svg        the statement is reachable, but dead
--   :start balance (postAll opened (payments 1000))
--   :minheap trim+ lgc+
data Account = Account { balance :: !Int, statement :: [Int] }

opened :: Account
opened = Account { balance = 0, statement = [] }

post :: Account -> Int -> Account
post (Account total entries) amount = Account (total + amount) (amount : entries)

postAll :: Account -> [Int] -> Account
postAll account []     = account
postAll account (x:xs) = let next = post account x in next `seq` postAll next xs

payments :: Int -> [Int]
payments n = [day * 37 `mod` 100 - 45 | day <- [1..n]]

-- expect: 4500
main :: IO ()
main = print (balance (postAll opened (payments 1000)))
