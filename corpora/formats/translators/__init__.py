"""The files of translators and of translation data sets: TMX, XLIFF, gettext PO and JSON Lines."""
