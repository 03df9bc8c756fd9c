-- Messages on standard error that show when a value is evaluated.
module Debug.Trace
  (trace, traceId, traceShow, traceShowId, traceIO, traceM, traceShowM, traceStack) where

import Base

-- The message is evaluated in full first, so the traces inside it come before it and not within it.
trace, traceStack :: String -> a -> a
trace message x = foldr seq () message `seq` complain message `seq` primComplain '\n' `seq` x
traceStack = trace

traceId :: String -> String
traceId message = trace message message

traceShow :: Show a => a -> b -> b
traceShow x y = trace (show x) y

traceShowId :: Show a => a -> a
traceShowId x = trace (show x) x

traceIO :: String -> IO ()
traceIO message = IO (\_ -> trace message (Done ()))

traceM :: Applicative f => String -> f ()
traceM message = trace message (pure ())

traceShowM :: (Show a, Applicative f) => a -> f ()
traceShowM x = traceM (show x)
