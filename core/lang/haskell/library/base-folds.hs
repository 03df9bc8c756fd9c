-- Foldable and Traversable. Other containers fall back on the instance for lists, through toList.

infix 4 `elem`, `notElem`

class Foldable t where
  foldr, foldr' :: (a -> b -> b) -> b -> t a -> b
  foldl, foldl' :: (b -> a -> b) -> b -> t a -> b
  foldr1, foldl1 :: (a -> a -> a) -> t a -> a
  foldMap, foldMap' :: Monoid m => (a -> m) -> t a -> m
  fold :: Monoid m => t m -> m
  toList :: t a -> [a]
  null :: t a -> Bool
  length :: t a -> Int
  elem :: Eq a => a -> t a -> Bool
  maximum, minimum :: Ord a => t a -> a
  sum, product :: Num a => t a -> a

  -- In GHC these are plain functions. As methods they can have the textbook's equations for lists.
  concat :: t [a] -> [a]
  concatMap :: (a -> [b]) -> t a -> [b]
  and, or :: t Bool -> Bool
  any, all :: (a -> Bool) -> t a -> Bool

  foldr f z t = appEndo (foldMap (\x -> Endo (f x)) t) z
  foldr' f z t = foldl' (flip f) z (reverse (toList t))
  foldl f z t = foldl f z (toList t)
  foldl' f z t = foldl' f z (toList t)
  foldr1 f t = foldr1 f (elementsFor "foldr1" t)
  foldl1 f t = foldl1 f (elementsFor "foldl1" t)
  foldMap f t = foldr (\x rest -> mappend (f x) rest) mempty t
  foldMap' f t = foldl' (\total x -> total <> f x) mempty t
  fold t = foldMap id t
  toList t = foldr (:) [] t
  null t = foldr (\_ _ -> False) True t
  length t = length (toList t)
  elem x t = elem x (toList t)
  maximum t = maximum (elementsFor "maximum" t)
  minimum t = minimum (elementsFor "minimum" t)
  sum t = sum (toList t)
  product t = product (toList t)
  concat t = concat (toList t)
  concatMap f t = concatMap f (toList t)
  and t = and (toList t)
  or t = or (toList t)
  any p t = any p (toList t)
  all p t = all p (toList t)

-- The elements, for a function of this name that needs at least one.
elementsFor :: Foldable t => String -> t a -> [a]
elementsFor name t = case toList t of
  [] -> error (name ++ ": empty structure")
  xs -> xs

instance Foldable [] where
  foldr _ z []     = z
  foldr f z (x:xs) = f x (foldr f z xs)

  foldl _ z []     = z
  foldl f z (x:xs) = foldl f (f z x) xs

  foldl' _ !z []     = z
  foldl' f !z (x:xs) = foldl' f (f z x) xs

  foldr1 _ [x]    = x
  foldr1 f (x:xs) = f x (foldr1 f xs)
  foldr1 _ []     = error "Prelude.foldr1: empty list"

  foldl1 f (x:xs) = foldl f x xs
  foldl1 _ []     = error "Prelude.foldl1: empty list"

  foldMap _ []     = mempty
  foldMap f (x:xs) = mappend (f x) (foldMap f xs)

  toList xs = xs

  null []    = True
  null (_:_) = False

  length list = count 0 list
    where
      count :: Int -> [b] -> Int
      count !n []     = n
      count !n (_:xs) = count (n + 1) xs

  elem _ []     = False
  elem x (y:ys) = x == y || elem x ys

  maximum []     = error "Prelude.maximum: empty list"
  maximum (x:xs) = foldl' max x xs

  minimum []     = error "Prelude.minimum: empty list"
  minimum (x:xs) = foldl' min x xs

  sum list = add 0 list
    where
      add !total []     = total
      add !total (x:xs) = add (total + x) xs

  product list = multiply 1 list
    where
      multiply !total []     = total
      multiply !total (x:xs) = multiply (total * x) xs

  concat []       = []
  concat (xs:xss) = xs ++ concat xss

  concatMap _ []     = []
  concatMap f (x:xs) = f x ++ concatMap f xs

  and []     = True
  and (x:xs) = x && and xs

  or []     = False
  or (x:xs) = x || or xs

  any _ []     = False
  any p (x:xs) = p x || any p xs

  all _ []     = True
  all p (x:xs) = p x && all p xs

instance Foldable Maybe where
  foldr _ z Nothing  = z
  foldr f z (Just x) = f x z

instance Foldable (Either e) where
  foldr _ z (Left _)  = z
  foldr f z (Right x) = f x z

instance Foldable ((,) e) where
  foldr f z (_, x) = f x z

instance Foldable NonEmpty where
  foldr f z ~(x :| xs) = f x (foldr f z xs)
  toList ~(x :| xs) = x : xs

notElem :: (Foldable t, Eq a) => a -> t a -> Bool
notElem x t = not (elem x t)

mapM_ :: (Foldable t, Monad m) => (a -> m b) -> t a -> m ()
mapM_ f t = each (toList t)
  where
    each []     = return ()
    each (x:xs) = f x >> each xs

sequence_ :: (Foldable t, Monad m) => t (m a) -> m ()
sequence_ t = foldr (>>) (return ()) t

class (Functor t, Foldable t) => Traversable t where
  traverse :: Applicative f => (a -> f b) -> t a -> f (t b)
  sequenceA :: Applicative f => t (f a) -> f (t a)
  mapM :: Monad m => (a -> m b) -> t a -> m (t b)
  sequence :: Monad m => t (m a) -> m (t a)

  traverse f t = sequenceA (fmap f t)
  sequenceA t = traverse id t
  mapM f t = traverse f t
  sequence t = sequenceA t

instance Traversable [] where
  traverse _ []     = pure []
  traverse f (x:xs) = liftA2 (:) (f x) (traverse f xs)

  mapM _ []     = return []
  mapM f (x:xs) = do
    y <- f x
    ys <- mapM f xs
    return (y : ys)

  sequence []     = return []
  sequence (m:ms) = do
    x <- m
    xs <- sequence ms
    return (x : xs)

instance Traversable Maybe where
  traverse _ Nothing  = pure Nothing
  traverse f (Just x) = fmap Just (f x)

instance Traversable (Either e) where
  traverse _ (Left e)  = pure (Left e)
  traverse f (Right x) = fmap Right (f x)

instance Traversable ((,) e) where
  traverse f (e, x) = fmap (\y -> (e, y)) (f x)

instance Traversable NonEmpty where
  traverse f ~(x :| xs) = liftA2 (:|) (f x) (traverse f xs)
