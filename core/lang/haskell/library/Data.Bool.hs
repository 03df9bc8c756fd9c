-- Truth values.
module Data.Bool (Bool (False, True), (&&), (||), not, otherwise, bool) where

import Base

bool :: a -> a -> Bool -> a
bool no _   False = no
bool _  yes True  = yes
