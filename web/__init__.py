"""The workbench: a web server for search and correction."""
