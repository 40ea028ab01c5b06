"""Readers and writers. The packages have the formats, and the modules here choose among them."""
