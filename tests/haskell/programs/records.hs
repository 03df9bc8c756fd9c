-- This program builds, matches and updates records with several constructors and strict fields.
type Name = String
type Table k = [(k, Person)]

newtype Age = Age { years :: Int } deriving (Eq, Ord, Show)

data Address = Address { street :: String, number :: !Int } deriving (Eq, Show)

data Person
  = Student { name :: Name, age :: Age, marks :: [Int] }
  | Teacher { name :: Name, age :: Age, home :: Address, hours, rooms :: !Int }
  | Visitor
  deriving (Eq, Show)

data Tagged a = Tagged { tag :: Char, item :: a } deriving Show

birthday :: Person -> Person
birthday Visitor {} = Visitor
birthday p = p { age = Age (years (age p) + 1) }

describe :: Person -> String
describe Student { marks = [], name = n } = n ++ " has no marks"
describe s@Student {} = name s ++ " has a best mark of " ++ show (maximum (marks s))
describe Teacher { home = Address { street = s }, name = n } = n ++ " lives in " ++ s
describe _ = "a visitor"

school :: Table Int
school = zip [1 ..]
  [ Student "Ida" (Age 19) [61, 74]
  , Student { marks = [], age = Age { years = 22 }, name = "Jon" }
  , Teacher "Kay" (Age 50) (Address "Mill Lane" 4) 12 2
  , Visitor ]

main :: IO ()
main = do
  mapM_ (putStrLn . describe . snd) school
  mapM_ (print . fmap birthday) school
  let Just kay = lookup 3 school
  print (Just kay { home = (home kay) { number = -1 }, rooms = 0 })
  print (Tagged 't' 1) { item = "the type changes" }
  print (name Student { name = "partial" }, kay == birthday kay, Age 3 < Age 4)
