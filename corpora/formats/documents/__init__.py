"""Documents, whose sentences are not yet paired: a module for each format, and `table.py`, which lists them."""
