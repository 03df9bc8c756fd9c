-- A stack of monad transformers, with each operation lifted to its layer.
import Control.Applicative
import Control.Monad
import Control.Monad.IO.Class
import Control.Monad.Trans.Class
import Control.Monad.Trans.Except
import Control.Monad.Trans.Maybe
import Control.Monad.Trans.Reader
import Control.Monad.Trans.State.Strict

type Account = ReaderT Int (ExceptT String (StateT Int IO))

withdraw :: Int -> Account ()
withdraw amount = do
  limit <- ask
  when (amount > limit) (lift (throwE ("over " ++ show limit)))
  lift (lift (modify' (subtract amount)))
  liftIO (print amount)

main :: IO ()
main = do
  let attempt = runReaderT (mapM_ withdraw [1, 5, 20, 2]) 10
  runStateT (runExceptT attempt) 100 >>= print
  runStateT (runExceptT (attempt `catchE` (liftIO . putStrLn) <|> throwE "unused")) 100 >>= print
  runMaybeT (msum [lift (print n) >> guard (n > 1) >> return n | n <- [1 :: Int ..]]) >>= print
  print (runExcept (throwE "a" <|> throwE "b" :: Except String ()))
