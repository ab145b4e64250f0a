"""Errors, notes, safe writing, limits and compiling. Nothing here knows about language."""
