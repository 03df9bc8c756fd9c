-- Ending a program with a failure. Only an error can end it early, so there is no exitSuccess.
module System.Exit (exitFailure, die) where

import Base

exitFailure :: IO a
exitFailure = die "ExitFailure 1"

die :: String -> IO a
die message = ioError (IOError message)
