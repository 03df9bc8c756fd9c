-- Effects that happen when a value is needed.
module System.IO.Unsafe (unsafePerformIO, unsafeInterleaveIO) where

import Base

unsafePerformIO :: IO a -> a
unsafePerformIO (IO m) = case m () of Done x -> x

unsafeInterleaveIO :: IO a -> IO a
unsafeInterleaveIO action = IO (\_ -> Done (unsafePerformIO action))
