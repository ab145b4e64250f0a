"""The workbench's API: a file of routes for each page."""
