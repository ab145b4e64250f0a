"""The paper method's first links, from cognates and co-occurrence."""
