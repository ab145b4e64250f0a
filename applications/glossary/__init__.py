"""Glossaries and phrase tables."""
