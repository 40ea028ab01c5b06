"""Polish tagging and shallow parsing for spaCy. The public names are listed in docs/api.md."""

from pkgutil import extend_path

# In a checkout, the source hides the installed package. This line, repeated in every
# subpackage with a kernel, lets the source use the installed, compiled kernels.
__path__ = extend_path(__path__, __name__)
