"""Bilingual dictionaries: two-column tables and TBX termbases."""
