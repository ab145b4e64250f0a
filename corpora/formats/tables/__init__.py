"""Corpora laid out as tables: `source ||| target`, TSV, CSV and Excel workbooks."""
