-- This program shows and reads characters and strings with every kind of escape.
import Data.Char

samples :: [String]
samples =
  [ "tab\there", "quote\" and 'single'", "back\\slash", "\a\b\f\n\r\v\0"
  , "\SOH\SO\&H\DEL\ESC", "\1234\&5", "\x41\o102\67", "\^A\^Z\^["
  , "a gap \
    \closes up", "\955 and \200" ]

classes :: [(String, Char -> Bool)]
classes =
  [ ("upper", isUpper), ("digit", isDigit), ("hex", isHexDigit), ("space", isSpace)
  , ("punctuation", isPunctuation), ("symbol", isSymbol) ]

capitalise :: String -> String
capitalise [] = []
capitalise (c : cs) = toUpper c : map toLower cs

main :: IO ()
main = do
  mapM_ (\s -> print (s, length s)) samples
  print ['\'', '"', '\\', '\n', '\SP']
  print ('\'', '"', '\t', '\200', '\NUL')
  print (show (show "a\n"))
  print (all (\s -> read (show s) == s) samples)
  mapM_ (\(name, p) -> print (name, filter p ['\0' .. '\127'])) classes
  print (map digitToInt "9aF", map intToDigit [3, 12], ord maxBound, chr 97)
  putStrLn (unwords (map capitalise (words "  mIXed\tcase\nWORDS ")))
  print (lines "a\n\nb\n", lines "a", unlines ["x", ""], words "")
