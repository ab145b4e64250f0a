"""The weighted method's lexicon: two HMM aligners, trained to agree."""
