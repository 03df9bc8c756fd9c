-- Huffman coding counts the symbols of a message of n words, builds the tree, encodes and decodes.
-- The result is the number of symbols, the number of bits, and whether the message came back.
import Data.List (foldl')
import Data.Maybe (fromJust)

inputSize :: Int
inputSize = 500

vocabulary :: [String]
vocabulary =
  [ "the", "lazy", "heap", "keeps", "every", "cell", "that", "a", "closure"
  , "may", "need", "and", "frees", "what", "is", "just", "garbage" ]

message :: Int -> Int -> String
message 0 _ = []
message count seed = vocabulary !! (next `rem` length vocabulary) ++ ' ' : message (count - 1) next
  where next = seed * 48271 `rem` 2147483647

data Tree = Leaf Int Char | Fork Int Tree Tree
data Bit = Zero | One

weight :: Tree -> Int
weight (Leaf w _) = w
weight (Fork w _ _) = w

tally :: Char -> [Tree] -> [Tree]
tally symbol [] = [Leaf 1 symbol]
tally symbol (Leaf w c : rest) | symbol == c = let count = w + 1 in count `seq` (Leaf count symbol : rest)
tally symbol (leaf : rest) = let others = tally symbol rest in others `seq` (leaf : others)

insert :: Tree -> [Tree] -> [Tree]
insert tree (first : rest) | weight tree >= weight first = first : insert tree rest
insert tree trees = tree : trees

joinLightest :: [Tree] -> Tree
joinLightest (a : b : rest) = joinLightest (insert (Fork (weight a + weight b) a b) rest)
joinLightest trees = head trees

-- The path holds the bits that lead to the tree, last first.
codeTable :: Tree -> [Bit] -> [(Char, [Bit])]
codeTable (Leaf _ symbol) path = [(symbol, reverse path)]
codeTable (Fork _ left right) path = codeTable left (Zero : path) ++ codeTable right (One : path)

encode :: String -> [(Char, [Bit])] -> [Bit]
encode symbols table = concatMap (\symbol -> fromJust (lookup symbol table)) symbols

decode :: [Bit] -> Tree -> Tree -> String
decode bits (Leaf _ symbol) root = symbol : decode bits root root
decode [] _ _ = []
decode (Zero : bits) (Fork _ left _) root = decode bits left root
decode (One : bits) (Fork _ _ right) root = decode bits right root

run :: Int -> (Int, Int, Bool)
run n = (weight tree, length bits, text == decode bits tree tree)
  where
    text = message n 1952
    tree = joinLightest (foldr insert [] (foldl' (flip tally) [] text))
    bits = encode text (codeTable tree [])

main :: IO ()
main = print (run inputSize)
