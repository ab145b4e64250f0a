"""The file formats of links."""
