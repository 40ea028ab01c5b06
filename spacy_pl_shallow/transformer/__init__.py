"""The large network: a pretrained encoder with adapters, and its outputs. Only this package needs PyTorch."""

from pkgutil import extend_path

__path__ = extend_path(__path__, __name__)
