-- Strings. There is no class IsString.
module Data.String (String, lines, words, unlines, unwords) where

import Base
