"""Tables and JSON: rows that have a text among other cells."""
