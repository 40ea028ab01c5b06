"""Hides PyTorch from the processes that tests start. They must not need it, and spaCy starts much faster without it."""

raise ModuleNotFoundError("No module named 'torch'", name="torch")
