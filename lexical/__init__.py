"""What the words alone, without syntax, say about a link."""
