"""Two documents to sentence pairs."""
