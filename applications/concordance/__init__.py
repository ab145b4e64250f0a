"""The store of aligned pairs, its search, and its annotations."""
