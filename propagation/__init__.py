"""The alignment methods, which combine lexical evidence with rules."""
