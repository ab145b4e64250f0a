"""Show values as terminal text, SVG and HTML."""
