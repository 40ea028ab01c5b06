"""The error for an install that has only the small pipeline's dependencies."""

from collections.abc import Iterator
from contextlib import contextmanager

from ..errors import PlShallowError


@contextmanager
def needing_pytorch(user: str) -> Iterator[None]:
    """For a block that imports the modules that need it."""
    try:
        yield
    except ModuleNotFoundError as error:
        raise PlShallowError(
            f"{user} needs {error.name}: in a clone, run pip install . ./pl_shallow_trf"
        ) from None
