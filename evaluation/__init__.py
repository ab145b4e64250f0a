"""Scores of links against a gold standard."""
