-- The program's arguments.
module System.Environment (getArgs, getProgName) where

import Base

getArgs :: IO [String]
getArgs = return primArguments

getProgName :: IO String
getProgName = return "lazyheap"
