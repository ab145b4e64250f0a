"""Word vectors from a pretrained multilingual encoder."""
