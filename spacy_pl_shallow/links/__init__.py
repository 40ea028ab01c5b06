"""Links between a verb's phrase and its arguments: every pair is described, and a learner gives its role."""

from pkgutil import extend_path

__path__ = extend_path(__path__, __name__)
