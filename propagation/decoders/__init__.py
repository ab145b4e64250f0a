"""Ways to turn cell scores into links, other than a threshold."""
