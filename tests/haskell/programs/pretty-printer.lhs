This program lays out documents at several widths with a lazy pretty-printer.
It prints data, a small functional language, tables and filled text.

> module Main (main) where
>
> import Data.Char (isControl, ord)
> import Data.List (intersperse, transpose)
> import Numeric (showHex)

A document describes a set of layouts. A break is either its flat text or a
new line, and all the breaks of one group make the same choice.

> data Doc = Empty
>          | Text String
>          | Break String
>          | Doc :<> Doc
>          | Indent Int Doc
>          | Align Doc
>          | Group Doc

> instance Semigroup Doc where
>   Empty <> d = d
>   d <> e     = d :<> e

> instance Monoid Doc where
>   mempty = Empty

> instance Show Doc where
>   show = render 80

> infixr 6 <+>
> infixr 5 </>

> (<+>), (</>) :: Doc -> Doc -> Doc
> a <+> b = a <> Text " " <> b
> a </> b = a <> line <> b

> line, tight :: Doc
> line  = Break " "
> tight = Break ""

> stack, spread, fill :: [Doc] -> Doc
> stack  = mconcat . intersperse line
> spread = foldr1 (<+>)
> fill   = mconcat . zipWith ($) (id : repeat (Group . (line <>)))

> punctuate :: Doc -> [Doc] -> [Doc]
> punctuate p (d:ds@(_:_)) = (d <> p) : punctuate p ds
> punctuate _ ds           = ds

> block :: String -> String -> Doc -> Doc
> block open close Empty = Text (open ++ close)
> block open close d     =
>     Group (Text open <> Indent 2 (tight <> d) <> tight <> Text close)

> parensIf :: Bool -> Doc -> Doc
> parensIf True  d = Text "(" <> Align d <> Text ")"
> parensIf False d = d

The renderer tries each group flat and looks no further than the end of the
line, so it copes with a document that never ends.

> data Mode = Flat | Broken deriving Eq

> render :: Int -> Doc -> String
> render width doc = go 0 [(0, Broken, doc)]
>   where
>     go _ [] = ""
>     go column ((margin, mode, d) : rest) =
>       case d of
>         Empty      -> go column rest
>         Text s     -> s ++ go (column + length s) rest
>         a :<> b    -> continue [(margin, mode, a), (margin, mode, b)]
>         Indent n a -> continue [(margin + n, mode, a)]
>         Align a    -> continue [(column, mode, a)]
>         Break s
>           | mode == Flat -> continue [(margin, mode, Text s)]
>           | otherwise    -> '\n' : replicate margin ' ' ++ go margin rest
>         Group a
>           | mode == Flat || fits (width - column) flat -> flat
>           | otherwise -> continue [(margin, Broken, a)]
>           where flat = continue [(margin, Flat, a)]
>       where continue items = go column (items ++ rest)

> fits :: Int -> String -> Bool
> fits room _ | room < 0 = False
> fits _    ""           = True
> fits _    ('\n':_)     = True
> fits room (_:cs)       = fits (room - 1) cs

A class gives each type its document. Lists have a method of their own, so
that strings can differ from other lists.

> class Pretty a where
>   pretty     :: a -> Doc
>   prettyAt   :: Int -> a -> Doc
>   prettyList :: [a] -> Doc
>
>   pretty     = prettyAt 0
>   prettyAt _ = pretty
>   prettyList = block "[" "]" . fill . commas . map pretty

> commas :: [Doc] -> [Doc]
> commas = punctuate (Text ",")

> instance Pretty Int where
>   prettyAt p n = parensIf (p > 6 && n < 0) (Text (show n))

> instance Pretty Bool where
>   pretty b = Text (if b then "true" else "false")

> instance Pretty Char where
>   pretty c     = Text ['\'', c, '\'']
>   prettyList s = Text ('"' : foldr escape "\"" s)
>     where escape '"'  = showString "\\\""
>           escape '\\' = showString "\\\\"
>           escape c
>             | isControl c = showString "\\x" . showHex (ord c) . (';' :)
>             | otherwise   = showChar c

> instance Pretty a => Pretty [a] where
>   pretty = prettyList

> instance (Pretty a, Pretty b) => Pretty (a, b) where
>   pretty (a, b) = parensIf True (Group (pretty a <> Text "," </> pretty b))

> instance Pretty a => Pretty (Maybe a) where
>   prettyAt _ Nothing  = Text "none"
>   prettyAt p (Just a) = parensIf (p > 9) (Text "some" <+> prettyAt 10 a)

The first client is a format for data.

> data Value = Null
>            | Flag Bool
>            | Number Double
>            | Str String
>            | List [Value]
>            | Object [(String, Value)]

> instance Pretty Value where
>   pretty Null        = Text "null"
>   pretty (Flag b)    = pretty b
>   pretty (Str s)     = pretty s
>   pretty (List vs)   = pretty vs
>   pretty (Number x)
>     | part == 0      = pretty (whole :: Int)
>     | otherwise      = Text (show x)
>     where (whole, part) = properFraction x
>   pretty (Object fs) = block "{" "}" (stack (commas (map field fs)))
>     where field (k, v) = pretty k <> Text ":" <+> pretty v

> station :: Value
> station = Object
>   [ ("name",     Str "North \"Ridge\"\t2")
>   , ("open",     Flag True)
>   , ("readings", List (map Number [-1.5, -0.75 .. 3]))
>   , ("keeper",   Object [("name", Null), ("visits", List [])])
>   ]

The second is a language with binders and operators.

> data Side = L | N | R deriving Eq

> data Term = V String
>           | K Int
>           | Term `Ap` Term
>           | Op String Term Term
>           | Fun [String] Term
>           | Cond Term Term Term
>           | Bind String Term Term

> fixity :: String -> (Int, Side)
> fixity "*"  = (7, L)
> fixity "+"  = (6, L)
> fixity "-"  = (6, L)
> fixity "++" = (5, R)
> fixity _    = (4, N)

> hang :: Doc -> Doc -> Doc
> hang a b = Group (a <> Indent 2 (line <> b))

> instance Pretty Term where
>   prettyAt _ (V x)      = Text x
>   prettyAt p (K n)      = prettyAt p n
>   prettyAt p (f `Ap` x) = parensIf (p > 9) $
>       prettyAt 9 f `hang` prettyAt 10 x
>   prettyAt p (Op o a b) = parensIf (p > q) $
>       (side L a <+> Text o) `hang` side R b
>     where (q, leaning) = fixity o
>           side s = prettyAt (if s == leaning then q else q + 1)
>   prettyAt p (Fun xs b) = parensIf (p > 0) $
>       spread (map Text ("fun" : xs ++ ["=>"])) `hang` pretty b
>   prettyAt p (Cond c a b) = parensIf (p > 0) . Group . Align . stack $
>       zipWith (\k t -> Text k <+> pretty t) ["if", "then", "else"] [c, a, b]
>   prettyAt p (Bind x e b) = parensIf (p > 0) . Group . Align $
>       hang (Text "let" <+> Text x <+> Text "=") (pretty e)
>         </> Text "in" <+> pretty b

> power :: Term
> power = Bind "power" (Fun ["base", "n"] body) (call (K (-2)) (K 10))
>   where
>     call a b = V "power" `Ap` a `Ap` b
>     body     = Cond (Op "==" n (K 0))
>                     (K 1)
>                     (Op "*" base (call base (Op "-" n (K 1))))
>     n        = V "n"
>     base     = V "base"

Tables are simpler, since every cell is one line.

> table :: [Side] -> [[Doc]] -> [String]
> table sides rows = top : rule : body
>   where
>     cells      = map (map show) rows
>     widths     = map (maximum . map length) (transpose cells)
>     top : body = map (bars . zipWith3 pad sides widths) cells
>     rule       = bars [replicate w '-' | w <- widths]
>     bars       = foldr (\c rest -> "| " ++ c ++ " " ++ rest) "|"
>     pad side w s = before ++ s ++ after
>       where
>         gap             = w - length s
>         (before, after) = splitAt cut (replicate gap ' ')
>         cut = case side of L -> 0
>                            N -> gap `div` 2
>                            R -> gap

> paragraph :: Doc
> paragraph = Text "Note:" <+> Align (fill (map Text (words note)))
>   where note = "each group is printed on one line when it fits, \
>                \and otherwise its breaks all become new lines"

Boxes that stand side by side are padded to the same height.

> beside :: [String] -> [String] -> [String]
> beside xs ys = take (length xs `max` length ys) (zipWith glue (extend xs) (extend ys))
>   where extend   = (++ repeat "")
>         width    = maximum (map length xs)
>         glue x y = take width (x ++ repeat ' ') ++ " :" ++ concat [' ' : y | y /= ""]

> main :: IO ()
> main = do
>   sequence_ [ putStrLn (render w d)
>             | d <- [pretty station, pretty power, paragraph]
>             , w <- [100, 34] ]
>   print (pretty (zip "abc" [Just (Just (-1 :: Int)), Just Nothing, Nothing]))
>   putStr . unlines . take 4 . lines . render 30 $ pretty (iterate (+ 7) (1 :: Int))
>   mapM_ putStrLn . table [L, N, R] $
>     map Text ["width", "one line", "lines"] :
>     [ [pretty w, pretty (n == 1), pretty n]
>     | w <- [20, 40, 80, 160 :: Int]
>     , let n = length (lines (render w (pretty station))) ]
>   putStr (unlines (foldr1 beside [lines (render w paragraph) | w <- [26, 40]]))
