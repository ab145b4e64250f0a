"""What links are used for: a lexicon, a phrase table, and the search of a translation memory."""
