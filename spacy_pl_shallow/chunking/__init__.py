"""Phrases from IOB2 labels."""
