"""Sentence alignment: pair the sentences of a document with those of its translation. Start at `pairing.py`."""
