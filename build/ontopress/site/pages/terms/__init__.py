"""The page of each term."""
