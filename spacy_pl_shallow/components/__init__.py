"""The spaCy factories: a thin wrapper for each stage."""
