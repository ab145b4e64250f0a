"""A model: learning it, storing it, and aligning a corpus with it."""
