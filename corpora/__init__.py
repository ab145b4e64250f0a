"""The data model, every file format and the error types."""
