-- This program keeps bank accounts. Every block has explicit braces and semicolons.
module Main (main, Entry(Deposit, Withdraw), post) where {
import Data.List (sortBy); import Data.Ord (comparing);

data Entry = Deposit String Int | Withdraw String Int
| Transfer String String Int deriving Show;

class Audited a where { amount :: a -> Int; large :: a -> Bool;
large x = amount x >= 100 };

instance Audited Entry where {
amount (Deposit _ n) = n; amount (Withdraw _ n) = n;
amount (Transfer _ _ n) = n; };;

balance who book = case lookup who book of { Nothing -> 0; Just n -> n };

change who n book = let { old = balance who book
; others = [ e | e@(w, _) <- book, w /= who ] } in (who, old + n) : others;

post (Deposit w n) book = Right (change w n book);
post (Withdraw w n) book | n <= held = Right (change w (-n) book)
| otherwise = Left (w ++ " is short by " ++ show (n - held))
where { held = balance w book };
post (Transfer a b n) book = do { mid <- post (Withdraw a n) book; post (Deposit b n) mid };

run [] book = return book;
run (e:es) book = do { putStr (show e); if large e; then putStr " (large)"; else return ();
  case post e book of {
Left why -> do { putStrLn (": " ++ why); run es book };
Right new -> do { putStrLn ": done"; run es new } } };

main = do { book <- run [Deposit "ann" 120, Withdraw "bob" 5, Transfer "ann" "bob" 70,
Transfer "bob" "cy" 100, Withdraw "ann" 50] []
; let { ranked = sortBy (comparing snd) book }; mapM_ print ranked }
}
