"""The one evaluator, and the comparison of two configs."""

from .scoring import evaluate

__all__ = ["evaluate"]
