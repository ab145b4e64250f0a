"""Lexical evidence for a link."""
