-- This program parses terms of a small ML and infers their principal types with algorithm W.
module Main (main) where

import Control.Monad
import Data.Char
import Data.List (nub)
import qualified Data.Map as Map
import Data.Maybe (fromMaybe)
import qualified Data.Set as Set

data Term
  = Var String
  | Number Int
  | Lam String Term
  | App Term Term
  | Let String Term Term
  | Rec String Term Term
  | If Term Term Term
  | Pair Term Term
  deriving (Eq, Show)

infixr 5 :->

data Type
  = TVar Int
  | TCon String [Type]
  | Type :-> Type
  deriving Eq

data Scheme = Forall [Int] Type

instance Show Type where
  showsPrec _ (TVar n) = showChar (chr (ord 'a' + n))
  showsPrec _ (TCon "List" [a]) = showChar '[' . shows a . showChar ']'
  showsPrec _ (TCon "Pair" [a, b]) = showParen True (shows a . showString ", " . shows b)
  showsPrec _ (TCon name _) = showString name
  showsPrec d (a :-> b) = showParen (d > 0) $ showsPrec 1 a . showString " -> " . shows b

int, bool :: Type
int = TCon "Int" []
bool = TCon "Bool" []

-- Substitutions

newtype Subst = Subst (Map.Map Int Type)

instance Semigroup Subst where
  s@(Subst a) <> Subst b = Subst (Map.map (apply s) b `Map.union` a)

instance Monoid Subst where
  mempty = Subst Map.empty

class Types t where
  apply :: Subst -> t -> t
  variables :: t -> [Int]
  free :: t -> Set.Set Int
  free = Set.fromList . variables

instance Types Type where
  apply (Subst s) t@(TVar n) = Map.findWithDefault t n s
  apply s (TCon c ts) = TCon c (apply s ts)
  apply s (a :-> b) = apply s a :-> apply s b
  variables (TVar n) = [n]
  variables (TCon _ ts) = variables ts
  variables (a :-> b) = variables [a, b]

instance Types a => Types [a] where
  apply = map . apply
  variables = nub . concatMap variables

instance Types Scheme where
  apply (Subst s) (Forall vs t) = Forall vs (apply (Subst (foldr Map.delete s vs)) t)
  variables (Forall vs t) = filter (`notElem` vs) (variables t)

tidy :: Type -> Type
tidy t = apply (Subst (Map.fromList (zip (variables t) (map TVar [0 ..])))) t

-- The inference monad

data Supply = Supply { counter :: !Int, current :: Subst }

newtype Infer a = Infer { runInfer :: Supply -> Either String (a, Supply) }

instance Functor Infer where
  fmap = liftM

instance Applicative Infer where
  pure a = Infer (\s -> Right (a, s))
  (<*>) = ap

instance Monad Infer where
  m >>= k = Infer $ \s -> do
    (a, s') <- runInfer m s
    runInfer (k a) s'

refuse :: String -> Infer a
refuse = Infer . const . Left

fresh :: Infer Type
fresh = Infer $ \s@Supply { counter = n } -> Right (TVar n, s { counter = n + 1 })

resolved :: Types t => t -> Infer t
resolved t = Infer $ \s -> Right (apply (current s) t, s)

bind :: Int -> Type -> Infer ()
bind n t
  | t == TVar n = return ()
  | n `Set.member` free t = refuse ("a variable occurs in " ++ show (tidy t))
  | otherwise = Infer $ \s -> Right ((), s { current = Subst (Map.singleton n t) <> current s })

unify :: Type -> Type -> Infer ()
unify x y = join (liftM2 go (resolved x) (resolved y))
  where
    go (TVar n) t = bind n t
    go t (TVar n) = bind n t
    go (a :-> b) (c :-> d) = unify a c >> unify b d
    go (TCon c ts) (TCon d us) | c == d = zipWithM_ unify ts us
    go a b = refuse (show (tidy a) ++ " does not match " ++ show (tidy b))

type Env = Map.Map String Scheme

instantiate :: Scheme -> Infer Type
instantiate (Forall vs t) = do
  ts <- mapM (const fresh) vs
  return (apply (Subst (Map.fromList (zip vs ts))) t)

generalise :: Env -> Type -> Infer Scheme
generalise env t = do
  schemes <- resolved (Map.elems env)
  t' <- resolved t
  return (Forall (Set.toList (free t' Set.\\ free schemes)) t')

infer :: Env -> Term -> Infer Type
infer env term = case term of
  Number _ -> pure int
  Var x -> maybe (refuse (x ++ " is unbound")) instantiate (Map.lookup x env)
  Lam x body -> do
    a <- fresh
    (a :->) <$> infer (assume x a) body
  App f x -> do
    tf <- infer env f
    tx <- infer env x
    result <- fresh
    result <$ unify tf (tx :-> result)
  Let x e body -> infer env e >>= continue x body
  Rec x e body -> do
    a <- fresh
    unify a =<< infer (assume x a) e
    continue x body a
  If c t e -> do
    infer env c >>= unify bool
    a <- infer env t
    infer env e >>= unify a
    return a
  Pair a b -> TCon "Pair" <$> traverse (infer env) [a, b]
  where
    assume x t = Map.insert x (Forall [] t) env
    continue x body t = do
      scheme <- generalise env t
      infer (Map.insert x scheme env) body

primitives :: Env
primitives = Map.fromList [(name, Forall (variables t) t) | (name, t) <- table]
  where
    [a, b] = map TVar [0, 1]
    list t = TCon "List" [t]
    table =
      [ ("true", bool)
      , ("add", int :-> int :-> int)
      , ("nil", list a)
      , ("cons", a :-> list a :-> list a)
      , ("null", list a :-> bool)
      , ("head", list a :-> a)
      , ("tail", list a :-> list a)
      , ("fst", TCon "Pair" [a, b] :-> a)
      , ("snd", TCon "Pair" [a, b] :-> b)
      ]

-- Parsing

type Parse = [String] -> Maybe (Term, [String])

tokens :: String -> [String]
tokens "" = []
tokens s@(c : cs)
  | isSpace c = tokens cs
  | isAlphaNum c, (w, rest) <- span isAlphaNum s = w : tokens rest
  | otherwise = [c] : tokens cs

expression :: Parse
expression ("\\" : ts) = do
  (names, "." : rest) <- Just (break (== ".") ts)
  (body, rest') <- expression rest
  Just (foldr Lam body names, rest')
expression (keyword : x : "=" : ts)
  | Just form <- lookup keyword [("let", Let), ("rec", Rec)] = do
      (e, "in" : rest) <- expression ts
      (body, rest') <- expression rest
      Just (form x e body, rest')
expression ("if" : ts) = do
  (c, "then" : ts1) <- expression ts
  (t, "else" : ts2) <- expression ts1
  (e, ts3) <- expression ts2
  Just (If c t e, ts3)
expression ts = operands <$> atom ts
  where
    operands (f, rest) = case atom rest of
      Just (x, rest') -> operands (App f x, rest')
      Nothing -> (f, rest)

atom :: Parse
atom ("(" : ts) = expression ts >>= close
  where
    close (e, ")" : rest) = Just (e, rest)
    close (e, "," : rest) = do
      (e', ")" : rest') <- expression rest
      Just (Pair e e', rest')
    close _ = Nothing
atom (t : ts)
  | all isDigit t = Just (Number (read t), ts)
  | all isAlpha t, t `notElem` words "in then else" = Just (Var t, ts)
atom _ = Nothing

check :: String -> String
check source = fromMaybe "syntax error" $ do
  (term, []) <- expression (tokens source)
  let outcome = runInfer (infer primitives term >>= resolved) (Supply 100 mempty)
  return (either ("type error: " ++) (show . tidy . fst) outcome)

examples :: [String]
examples =
  [ "\\x. x"
  , "\\f g x. f x (g x)"
  , "\\f g x. f (g x)"
  , "\\p. (snd p, fst p)"
  , "let id = \\x. x in (id 1, id true)"
  , "\\id. (id 1, id true)"
  , "\\x. x x"
  , "\\x. let y = x in add y 1"
  , "rec map = \\f l. if null l then nil else cons (f (head l)) (map f (tail l)) in map"
  , "rec fold = \\f z l. if null l then z else f (head l) (fold f z (tail l)) in fold"
  , "rec fix = \\f. f (fix f) in fix"
  , "let two = \\x. (x, x) in \\y. two (two y)"
  , "if 1 then 2 else 3"
  , "missing 3"
  , "let x = in 3"
  ]

main :: IO ()
main = do
  forM_ examples $ \source -> do
    putStrLn source
    putStrLn ("  : " ++ check source)
  print (expression (tokens (examples !! 4)))
