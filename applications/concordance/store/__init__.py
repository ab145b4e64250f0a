"""The store: one SQLite file with sentence pairs, their links, the models that made them, and users' work."""
