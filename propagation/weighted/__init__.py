"""The default method: weighted rules on top of an HMM lexicon."""
