-- This program decides propositions by truth tables, clause search, sequents and decision diagrams.
-- It is laid out with tabs and has few signatures.
module Main (main, Prop(..), tautology) where

import Data.Char
import Data.List

infixr 3 :&
infixr 2 :|
infixr 1 :>
infix  0 :=

data Prop	= Atom Char
		| Truth Bool
		| Not Prop
		| Prop :& Prop
		| Prop :| Prop
		| Prop :> Prop
		| Prop := Prop
		deriving (Eq, Ord, Show)

{- Reading is by operator precedence, {- with two stacks, -}
   one of operands and one of waiting operators. -}

readProp s = shunt (filter (not . isSpace) s) [] []

shunt []       [p] []	= p
shunt []       ps  os	= uncurry (shunt []) (reduce ps os)
shunt (')':cs) ps ('(':os) = shunt cs ps os
shunt (c:cs)   ps  os
	| isLower c		= shunt cs (Atom c : ps) os
	| isDigit c		= shunt cs (Truth (c == '1') : ps) os
	| c `elem` "(~"		= shunt cs ps (c:os)
	| c /= ')' && weaker	= shunt cs ps (c:os)
	| otherwise		= shunt (c:cs) ps' os'
	where	weaker	   = null os || strength (head os) <= strength c
		(ps', os') = reduce ps os

strength c = length (takeWhile (/= c) "(=>|&~")

reduce (p:ps)   ('~':os) = (Not p : ps, os)
reduce (q:p:ps) (o:os)   = (op p q : ps, os)
    where op = case o of
		'&' -> (:&)
		'|' -> (:|)
		'>' -> (:>)
		'=' -> (:=)

display = at 0
  where
    at _ (Atom c)	= [c]
    at _ (Truth b)	= if b then "1" else "0"
    at _ (Not p)	= '~' : at 5 p
    at n (p :& q)	= between n 4 " & " p q
    at n (p :| q)	= between n 3 " | " p q
    at n (p :> q)	= between n 2 " > " p q
    at n (p := q)	= between n 1 " = " p q
    between n m op p q
	| n > m	    = "(" ++ text ++ ")"
	| otherwise = text
	where text = at (m+1) p ++ op ++ at m q

-- Truth tables

False ==> _ = True
True  ==> b = b

foldProp atom truth no conj disj imp iff = f
  where	f (Atom c)  = atom c
	f (Truth b) = truth b
	f (Not p)   = no (f p)
	f (p :& q)  = f p `conj` f q
	f (p :| q)  = f p `disj` f q
	f (p :> q)  = f p `imp` f q
	f (p := q)  = f p `iff` f q

atoms p = sort (foldProp (:[]) (const []) id union union union union p)

holds true = foldProp (`elem` true) id not (&&) (||) (==>) (==)

size :: Prop -> Int
size = foldProp one one succ node node node node
	where	one _ = 1
		node a b = a + b + 1

models p = [ true | true <- subsequences (atoms p), holds true p ]

tautology p = null (models (Not p))

-- Rewriting

descend f (Not p)  = Not (f p)
descend f (p :& q) = f p :& f q
descend f (p :| q) = f p :| f q
descend f (p :> q) = f p :> f q
descend f (p := q) = f p := f q
descend f p	   = p

rewrite rule p = maybe p' (rewrite rule) (rule p')
	where p' = descend (rewrite rule) p

arrows (p :> q)		= Just (Not p :| q)
arrows (p := q)		= Just ((p :> q) :& (q :> p))
arrows _		= Nothing

morgan (Not (Not p))	= Just p
morgan (Not (p :& q))	= Just (Not p :| Not q)
morgan (Not (p :| q))	= Just (Not p :& Not q)
morgan (Not (Truth b))	= Just (Truth (not b))
morgan _		= Nothing

units (Truth b :& p)	= Just (if b then p else Truth False)
units (Truth b :| p)	= Just (if b then Truth True else p)
units (p :& t@(Truth _)) = Just (t :& p)
units (p :| t@(Truth _)) = Just (t :| p)
units (p :& q) | p == q	= Just p
units (p :| q) | p == q	= Just p
units _			= Nothing

normal = foldr1 (.) (map rewrite [units, morgan, arrows])

-- Clauses

clauses p = minimal (go (normal p))
  where	go (Truth b)	  = [ [] | not b ]
	go (Atom c)	  = [[(c, True)]]
	go (Not (Atom c)) = [[(c, False)]]
	go (a :& b)	  = go a `union` go b
	go (a :| b)	  = nub [ c | x <- go a, y <- go b,
				      let c = sort (x `union` y),
				      not (trivial c) ]
	trivial c  = or [ opposite l `elem` c | l <- c ]
	minimal cs = [ c | c <- cs, not (any (`within` c) (delete c cs)) ]
	a `within` b = null (a \\ b)

opposite (c, b) = (c, not b)

showClause c = "{" ++ unwords [ ['~' | not b] ++ [a] | (a, b) <- c ] ++ "}"

satisfy [] = [[]]
satisfy cs
	| any null cs		= []
	| not (null forced)	= assume (head forced)
	| otherwise		= assume guess ++ assume (opposite guess)
	where
	forced	 = [ l | [l] <- cs ]
	guess	 = head (head cs)
	assume l = map (l:) (satisfy [ delete (opposite l) c
				     | c <- cs, l `notElem` c ])

-- Sequents

data Proof = Axiom | Open | Rule String [Proof]

prove goal = search [] [] [] [goal]

search ls rs _ _ | not (null (ls `intersect` rs)) = Axiom
search ls rs (p:ps) qs = case p of
	Atom c	-> search (c:ls) rs ps qs
	Truth b	-> if b then search ls rs ps qs else Axiom
	Not a	-> by "~L" [([], [a])]
	a :& b	-> by "&L" [([a,b], [])]
	a :| b	-> by "|L" [([a], []), ([b], [])]
	a :> b	-> by ">L" [([], [a]), ([b], [])]
	a := b	-> by "=L" [([a,b], []), ([], [a,b])]
    where by n gs = Rule n [ search ls rs (l++ps) (r++qs) | (l,r) <- gs ]
search ls rs [] (q:qs) = case q of
	Atom c	-> search ls (c:rs) [] qs
	Truth b	-> if b then Axiom else search ls rs [] qs
	Not a	-> by "~R" [([a], [])]
	a :& b	-> by "&R" [([], [a]), ([], [b])]
	a :| b	-> by "|R" [([], [a,b])]
	a :> b	-> by ">R" [([a], [b])]
	a := b	-> by "=R" [([a], [b]), ([b], [a])]
    where by n gs = Rule n [ search ls rs l (r++qs) | (l,r) <- gs ]
search _ _ [] [] = Open

closed Axiom	   = True
closed Open	   = False
closed (Rule _ ps) = all closed ps

outline Axiom	    = "*"
outline Open	    = "?"
outline (Rule n ps) = n ++ "(" ++ intercalate "," (map outline ps) ++ ")"

-- Decision diagrams

data Diagram = Leaf Bool | Test Char Diagram Diagram deriving (Eq, Show)

test c lo hi | lo == hi  = lo
	     | otherwise = Test c lo hi

combine op (Leaf a) (Leaf b) = Leaf (a `op` b)
combine op x y = test c (combine op x0 y0) (combine op x1 y1)
	where	c	 = minimum [ v | Test v _ _ <- [x, y] ]
		(x0, x1) = split x
		(y0, y1) = split y
		split (Test v lo hi) | v == c = (lo, hi)
		split d			      = (d, d)

diagram = foldProp (\c -> Test c (Leaf False) (Leaf True))
		   Leaf
		   (combine (/=) (Leaf True))
		   (combine (&&))
		   (combine (||))
		   (combine (==>))
		   (combine (==))

-- The report

verdicts p = [ tautology p,
	       null (satisfy (clauses (Not p))),
	       closed (prove p),
	       diagram p == Leaf True ]

report s = [ display p, "    " ++ verdict, "    " ++ detail ]
  where	p = readProp s
	verdict = case nub (verdicts p) of
		    [True]  -> "valid, of size " ++ show (size p)
		    [False] -> "true only under " ++ show (models p)
		    _	    -> "the methods disagree"
	detail	| tautology p = take 70 (outline (prove p))
		| otherwise   = unwords (map showClause (clauses p))

table p = heading : map row (mapM (const [False ..]) names)
  where	names	= atoms p
	heading	= intersperse ' ' names ++ " | " ++ display p
	row bs	= unwords (map bit bs) ++ " | " ++
		  bit (holds [ c | (c, True) <- zip names bs ] p)
	bit	= show . fromEnum

problems = [
	"p | ~p",
	"((p > q) > p) > p",
	"(p > q) & (q > r) > p > r",
	"~(p & q) = ~p | ~q",
	"(p > q) > (q > p)",
	"p & (q | r) = p & q | p & r",
	"((p = q) = r) = (p = (q = r))",
	"(a | b) & (~a | c) & ~(b & c)",
	"p & 1 > 0 | q",
	"p & ~p"
    ]

main = do
	putStr (unlines (concatMap report problems))
	putStr (unlines (table sample))
	print sample
	print (normal sample)
	print (diagram sample)
    where sample = readProp "(a > b) & ~(c | 0)"
