"""Annotated corpora, and other formats with a line or an element for each token."""
