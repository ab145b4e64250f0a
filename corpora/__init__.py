"""The data model: sentences, sentence pairs and links."""
