"""Candidates, lemmas and inflection."""
