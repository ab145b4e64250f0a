"""Carry labelled spans and inline markup from a text to its translation."""
