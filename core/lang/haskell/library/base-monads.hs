-- Functor, Applicative and Monad, with their instances for the Prelude's types.

infixl 4 <$>, <$, <*>, *>, <*
infixl 1 >>, >>=
infixr 1 =<<

class Functor f where
  fmap :: (a -> b) -> f a -> f b
  (<$) :: a -> f b -> f a

  x <$ m = fmap (const x) m

class Functor f => Applicative f where
  pure :: a -> f a
  (<*>) :: f (a -> b) -> f a -> f b
  liftA2 :: (a -> b -> c) -> f a -> f b -> f c
  (*>) :: f a -> f b -> f b
  (<*) :: f a -> f b -> f a

  a <*> b = liftA2 id a b
  liftA2 f a b = fmap f a <*> b
  a *> b = (id <$ a) <*> b
  a <* b = liftA2 const a b

class Applicative m => Monad m where
  (>>=) :: m a -> (a -> m b) -> m b
  (>>) :: m a -> m b -> m b
  return :: a -> m a

  m >> n = m >>= \_ -> n
  return x = pure x

class Monad m => MonadFail m where
  fail :: String -> m a

(<$>) :: Functor f => (a -> b) -> f a -> f b
f <$> m = fmap f m

(=<<) :: Monad m => (a -> m b) -> m a -> m b
k =<< m = m >>= k

-- Lists

instance Functor [] where
  fmap = map

instance Applicative [] where
  pure x = [x]
  fs <*> xs = [f x | f <- fs, x <- xs]
  liftA2 f xs ys = [f x y | x <- xs, y <- ys]
  xs *> ys = [y | _ <- xs, y <- ys]

instance Monad [] where
  []     >>= _ = []
  (x:xs) >>= k = k x ++ (xs >>= k)

  return x = [x]

instance MonadFail [] where
  fail _ = []

instance Functor NonEmpty where
  fmap f ~(x :| xs) = f x :| map f xs

instance Applicative NonEmpty where
  pure x = x :| []
  fs <*> xs = fs >>= \f -> fmap f xs

instance Monad NonEmpty where
  ~(x :| xs) >>= k = y :| (ys ++ concatMap (toList . k) xs)
    where y :| ys = k x

-- Maybe

instance Functor Maybe where
  fmap _ Nothing  = Nothing
  fmap f (Just x) = Just (f x)

instance Applicative Maybe where
  pure x = Just x

  Nothing <*> _ = Nothing
  Just f  <*> m = fmap f m

  Nothing *> _ = Nothing
  Just _  *> m = m

instance Monad Maybe where
  Nothing >>= _ = Nothing
  Just x  >>= k = k x

  return x = Just x

instance MonadFail Maybe where
  fail _ = Nothing

-- Either

instance Functor (Either e) where
  fmap _ (Left e)  = Left e
  fmap f (Right x) = Right (f x)

instance Applicative (Either e) where
  pure x = Right x

  Left e  <*> _ = Left e
  Right f <*> m = fmap f m

  Left e  *> _ = Left e
  Right _ *> m = m

instance Monad (Either e) where
  Left e  >>= _ = Left e
  Right x >>= k = k x

-- Functions

instance Functor ((->) r) where
  fmap f g = \r -> f (g r)

instance Applicative ((->) r) where
  pure x = \_ -> x
  f <*> g = \r -> f r (g r)

instance Monad ((->) r) where
  f >>= k = \r -> k (f r) r

-- Pairs

instance Functor ((,) w) where
  fmap f (w, x) = (w, f x)

instance Monoid w => Applicative ((,) w) where
  pure x = (mempty, x)
  (v, f) <*> (w, x) = (v <> w, f x)

instance Monoid w => Monad ((,) w) where
  (v, x) >>= k = case k x of (w, y) -> (v <> w, y)
