"""Queries in the languages of Poliqarp and CQL, and the concordances that they give."""
