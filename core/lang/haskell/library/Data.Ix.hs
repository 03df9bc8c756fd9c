-- The types that can index an array.
module Data.Ix (Ix (range, index, inRange, rangeSize)) where

import Base
