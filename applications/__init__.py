"""Applications of word links: a concordancer, glossaries and phrase tables."""
