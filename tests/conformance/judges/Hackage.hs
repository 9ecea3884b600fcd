-- Answers the questions of __init__.py with the Cabal library.
import Distribution.Parsec (simpleParsec)
import Distribution.Version (Version, withinRange)

fields :: String -> [String]
fields line = case break (== '\t') line of
  (field, _ : rest) -> field : fields rest
  (field, _) -> [field]

version :: String -> Maybe Version
version = simpleParsec

answer :: [String] -> Maybe Int
answer ["compare", a, b] = subtract 1 . fromEnum <$> (compare <$> version a <*> version b)
answer ["match", a, range] = fromEnum <$> (withinRange <$> version a <*> simpleParsec range)
answer question = Just (length (version (last question)))

main :: IO ()
main = interact (unlines . map (maybe "null" show . answer . fields) . lines)
