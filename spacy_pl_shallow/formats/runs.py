"""Runs of formatted text as plain text. What is raised, lowered or in the Symbol font keeps its meaning."""

from collections.abc import Iterable
from itertools import groupby
from typing import NamedTuple

RAISED, LOWERED = "raised", "lowered"
_PRIVATE_AREA = 0xF000  # where office files put the codes of a font that is not Unicode

_SHIFTABLE = "0123456789+-−=()"
_SHIFTED = {
    RAISED: str.maketrans(_SHIFTABLE, "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁼⁽⁾"),
    LOWERED: str.maketrans(_SHIFTABLE, "₀₁₂₃₄₅₆₇₈₉₊₋₋₌₍₎"),
}
# Adobe's Symbol font, from two of its codes on. `m` is the sign for micro, which is what people mean by it.
_SYMBOL_ROWS = {
    0x20: " !∀#∃%&∋()∗+,−./0123456789:;<=>?≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_‾αβχδεφγηιϕκλµνοπθρστυϖωξψζ{|}∼",
    0xA0: "€ϒ′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…|—↵ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇®©™∏√⋅¬∧∨⇔⇐⇑⇒⇓◊⟨®©™∑",
}
_SYMBOLS = {
    area + code: character
    for first, row in _SYMBOL_ROWS.items()
    for code, character in enumerate(row, first)
    for area in (0, _PRIVATE_AREA)
} | {0xA0: "\xa0"}  # a space that does not break is one in any font


class Run(NamedTuple):
    text: str
    position: str = ""  # RAISED, LOWERED, or on the line


def in_unicode(text: str, font: str) -> str:
    """In the Symbol font, `m` is `µ`."""
    return text.translate(_SYMBOLS) if font.lower() == "symbol" else text


def plain_text(runs: Iterable[Run]) -> str:
    """Raised and lowered numbers get Unicode's own digits: `22¹`. Other such text is set off by spaces: `22 1a`."""
    parts: list[str] = []
    is_set_off = False
    for position, group in groupby((run for run in runs if run.text), lambda run: run.position):
        text, follows_set_off = "".join(run.text for run in group), is_set_off
        is_set_off = bool(position) and not set("".join(text.split())) <= set(_SHIFTABLE + ",.")
        if position and not is_set_off:
            text = text.translate(_SHIFTED[position])
        if (is_set_off or follows_set_off) and parts and parts[-1][-1].isalnum() and text[0].isalnum():
            parts.append(" ")
        parts.append(text)
    return "".join(parts)
