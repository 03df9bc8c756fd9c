-- Characters and reading.
import Data.Char
import Data.Ratio
import Numeric
import Text.Read

main :: IO ()
main = do
  print (['\0' .. '\40'] ++ "\DEL\200\&1\SO\&H\\", ['\'', '"'], '\'', '"')
  mapM_ (\p -> putStrLn [if p c then '1' else '.'
         | c <- "\0\t 0Az_(+$^~\DEL\160\170\178\181\201\215\223\255\937\969\1078"])
    [isControl, isSpace, isUpper, isLower, isAlpha, isAlphaNum, isPrint, isPunctuation, isSymbol]
  print (map toUpper "az\233\255\962\1078", map toLower "AZ\201\937\1046",
         map generalCategory "a-\171")
  print (map digitToInt "09aF", map intToDigit [3, 11], readLitChar "\\SOHx", lexLitChar "\\^Ax")
  print (map readMaybe [" 12 ", "(-3)", "- 4", "0x1F", "0o17", "1.0", "1e2", "", "1 2", "+1"]
         :: [Maybe Int])
  print (map readMaybe ["3", "1.5e-3", "2E+2", "-0", "NaN", "-Infinity", ".5", "5.", "1e400"]
         :: [Maybe Double])
  print (read "[(1, 'a', \"b\\n\\1234\\&5\"), ((2), '\\'', ['c'])]" :: [(Int, Char, String)])
  print (read "(Just (-1), Left (), 2 % 4, [LT])"
         :: (Maybe Int, Either () Bool, Rational, [Ordering]))
  print (readEither "Just -1" :: Either String (Maybe Int), reads "12ab" :: [(Int, String)])
  print (concatMap lex ["  ", "x' y", "<= 1", "1.5e3x", "1.e", "'a'b", "\"a\\\"\"b", "(,)", "'"])
  print (readHex "ffz" :: [(Int, String)], readSigned readDec "-5" :: [(Int, String)],
         readFloat "1.25" :: [(Rational, String)])
