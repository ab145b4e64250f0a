"""Turn the bytes of a file or pipe into lines of text."""
