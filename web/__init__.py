"""The rule report."""
