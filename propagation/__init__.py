"""Evidence and rules to links, each with its reason."""
