"""A propagation rule: its language, file, shape, gloss and proofs."""
