"""The scorer: its encoder, its outputs, and how they are trained."""
