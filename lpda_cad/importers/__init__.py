"""Reads other programs' files: NEC decks, EZNEC and MMANA-GAL models, and lists of elements."""
