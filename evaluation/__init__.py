"""Scores of links against a gold standard, and the analysis of their errors."""
