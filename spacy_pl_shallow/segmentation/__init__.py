"""Segments and sentences."""
