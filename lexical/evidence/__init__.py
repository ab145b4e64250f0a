"""The kinds of lexical evidence, behind one interface."""
