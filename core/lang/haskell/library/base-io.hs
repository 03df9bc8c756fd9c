-- Input and output. An action is a function of a dummy world, so each call does its effects anew.
-- It gives Done only after them, so matching on Done puts effects in order, and leaves the result
-- unevaluated.

newtype IO a = IO (() -> Done a)

data Done a = Done a

instance Functor IO where
  fmap f (IO m) = IO (\world -> case m world of Done x -> Done (f x))

instance Applicative IO where
  pure x = IO (\_ -> Done x)
  mf <*> mx = mf >>= \f -> fmap f mx
  m *> n = m >> n

instance Monad IO where
  IO m >>= k = IO (\world -> case m world of Done x -> case k x of IO n -> n world)
  IO m >> IO n = IO (\world -> case m world of Done _ -> n world)
  return x = IO (\_ -> Done x)

instance MonadFail IO where
  fail message = ioError (userError message)

instance Semigroup a => Semigroup (IO a) where
  m <> n = liftA2 (<>) m n

instance Monoid a => Monoid (IO a) where
  mempty = return mempty

-- Errors. Nothing can catch one, so it ends the program.

newtype IOError = IOError String deriving Eq

instance Show IOError where
  show (IOError message) = message

userError :: String -> IOError
userError message = IOError ("user error (" ++ message ++ ")")

ioError :: IOError -> IO a
ioError (IOError message) = IO (\_ -> error message)

-- Output

type FilePath = String

-- Evaluating a call of this writes the string, each character as soon as it is known.
write :: String -> ()
write []     = ()
write (c:cs) = primOutput c `seq` write cs

-- The same, to standard error.
complain :: String -> ()
complain []     = ()
complain (c:cs) = primComplain c `seq` complain cs

putChar :: Char -> IO ()
putChar c = IO (\_ -> primOutput c `seq` Done ())

putStr :: String -> IO ()
putStr s = IO (\_ -> write s `seq` Done ())

putStrLn :: String -> IO ()
putStrLn s = IO (\_ -> write s `seq` primOutput '\n' `seq` Done ())

print :: Show a => a -> IO ()
print x = IO (\_ -> write (show x) `seq` primOutput '\n' `seq` Done ())

-- Input

isEOF :: IO Bool
isEOF = IO (\_ -> if primIsEnd (primInput False) then Done True else Done False)

getChar :: IO Char
getChar = IO (\_ ->
  let !c = primInput True
  in if primIsEnd c then error "<stdin>: hGetChar: end of file" else Done c)

getLine :: IO String
getLine = IO (\_ ->
  if primIsEnd (primInput False) then error "<stdin>: hGetLine: end of file" else finishLine [])

-- Reads the rest of a line, given its characters so far in reverse.
finishLine :: String -> Done String
finishLine before
  | primIsEnd c || c == '\n' = Done (reverse before)
  | otherwise                = finishLine (c : before)
  where !c = primInput True

getContents :: IO String
getContents = IO (\world -> Done (restOfInput world))

-- A character is read only when its cell of the list is needed.
restOfInput :: () -> String
restOfInput world = if primIsEnd c then [] else c : restOfInput world
  where !c = primInput True

interact :: (String -> String) -> IO ()
interact f = getContents >>= \s -> putStr (f s)

readIO :: Read a => String -> IO a
readIO s = case wholeReads s of
  [x] -> return x
  []  -> fail "Prelude.readIO: no parse"
  _   -> fail "Prelude.readIO: ambiguous parse"

readLn :: Read a => IO a
readLn = getLine >>= readIO

-- What the compiler wraps around main, or an expression at the prompt

runIO :: IO a -> ()
runIO (IO m) = case m () of Done _ -> ()

runAndPrint :: Show a => IO a -> ()
runAndPrint m = runIO (m >>= print)

display :: Show a => a -> Packed
display x = write (show x) `seq` primEmpty
