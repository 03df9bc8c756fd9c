-- Showing values. The definitions are in base-show.hs.
module Text.Show
  (ShowS, Show (showsPrec, show, showList), shows, showChar, showString, showParen, showListWith)
  where

import Base
