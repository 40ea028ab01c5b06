"""Text as people type it. Each variant keeps every character in its place."""

from collections.abc import Callable

from ..morphology.spelling import without_polish_letters


def _same_length(change: Callable[[str], str]) -> Callable[[str], str]:
    def changed(text: str) -> str:
        result = change(text)
        if len(result) == len(text):
            return result
        return "".join(change(letter) if len(change(letter)) == 1 else letter for letter in text)

    return changed


VARIANTS: dict[str, Callable[[str], str]] = {
    "lower": _same_length(str.lower),
    "capitals": _same_length(str.upper),
    "plain": without_polish_letters,
}
