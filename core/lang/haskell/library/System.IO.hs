-- The three standard streams. There are no files. Text is always UTF-8, and output is flushed
-- before any input is awaited, so the actions that set modes have nothing to do.
module System.IO
  ( IO, FilePath, Handle, stdin, stdout, stderr
  , BufferMode (..), hSetBuffering, hFlush, hClose, hSetEcho, TextEncoding, utf8, hSetEncoding
  , hPutChar, hPutStr, hPutStrLn, hPrint, hIsEOF, hGetChar, hGetLine, hGetContents, hLookAhead
  , putChar, putStr, putStrLn, print, isEOF, getChar, getLine, getContents, interact, readIO, readLn
  ) where

import Base

data Handle = Stdin | Stdout | Stderr deriving Eq

instance Show Handle where
  show handle = "{handle: " ++ nameOf handle ++ "}"

nameOf :: Handle -> String
nameOf Stdin  = "<stdin>"
nameOf Stdout = "<stdout>"
nameOf Stderr = "<stderr>"

stdin, stdout, stderr :: Handle
stdin = Stdin
stdout = Stdout
stderr = Stderr

-- Modes

data BufferMode = NoBuffering | LineBuffering | BlockBuffering (Maybe Int)
  deriving (Eq, Ord, Show, Read)

data TextEncoding = Utf8

utf8 :: TextEncoding
utf8 = Utf8

hSetBuffering :: Handle -> BufferMode -> IO ()
hSetBuffering _ _ = return ()

hSetEcho :: Handle -> Bool -> IO ()
hSetEcho _ _ = return ()

hSetEncoding :: Handle -> TextEncoding -> IO ()
hSetEncoding _ _ = return ()

hFlush, hClose :: Handle -> IO ()
hFlush _ = return ()
hClose _ = return ()

-- Output

hPutStr, hPutStrLn :: Handle -> String -> IO ()
hPutStr Stdout s = putStr s
hPutStr Stderr s = IO (\_ -> complain s `seq` Done ())
hPutStr Stdin  _ = illegal Stdin "hPutStr" "writing"

hPutStrLn handle s = hPutStr handle s >> hPutStr handle "\n"

hPutChar :: Handle -> Char -> IO ()
hPutChar handle c = hPutStr handle [c]

hPrint :: Show a => Handle -> a -> IO ()
hPrint handle x = hPutStrLn handle (show x)

-- Input

hIsEOF :: Handle -> IO Bool
hIsEOF handle = reading handle "hIsEOF" isEOF

hGetChar, hLookAhead :: Handle -> IO Char
hGetChar handle = reading handle "hGetChar" getChar
hLookAhead handle = reading handle "hLookAhead" (IO (\_ ->
  let !c = primInput False
  in if primIsEnd c then error "<stdin>: hLookAhead: end of file" else Done c))

hGetLine, hGetContents :: Handle -> IO String
hGetLine handle = reading handle "hGetLine" getLine
hGetContents handle = reading handle "hGetContents" getContents

reading :: Handle -> String -> IO a -> IO a
reading Stdin  _    action = action
reading handle name _      = illegal handle name "reading"

illegal :: Handle -> String -> String -> IO a
illegal handle name use = ioError (IOError (concat
  [nameOf handle, ": ", name, ": illegal operation (handle is not open for ", use, ")"]))
