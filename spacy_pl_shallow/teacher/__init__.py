"""The teacher: a large network that labels text for the scorer to learn from. Only this package needs PyTorch."""

from pkgutil import extend_path

__path__ = extend_path(__path__, __name__)
