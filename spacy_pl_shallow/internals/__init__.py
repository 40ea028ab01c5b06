"""All that rests on what spaCy does, but does not promise. No other package touches spaCy's private parts.

Each module names the behaviour that it needs, and tests/internals fails when spaCy changes it.
"""

from pkgutil import extend_path

__path__ = extend_path(__path__, __name__)
