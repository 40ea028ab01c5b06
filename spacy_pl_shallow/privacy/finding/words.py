"""The words of a passage, with what tells whether each is a name."""

import re

from ...inflection.words import PERSON
from ...tagset.grammar import Grammar
from .lexicon import Entry, Lexicon
from .passages import WORD, Name, Passage

_OPENING = re.compile(r"[.!?:…\n\r\t„\"“|•—–>]|\s-\s")
_DIGRAPHS = ("Sz", "Cz", "Ch", "Th", "Wł", "St", "Zb", "Kr")  # they serve as initials too
_NOUN_LIKE = ("subst", "adj", "depr", "xxx", "ign", "burk")
_NEAR = 8  # words


class Words:
    """Each is known by its number."""

    def __init__(self, passage: Passage, lexicon: Lexicon) -> None:
        self.passage = passage
        found = list(WORD.finditer(passage.text))
        self.forms: list[str] = list(map(re.Match.group, found))
        self.spans = list(map(re.Match.span, found))
        self.entries: list[Entry] = list(map(lexicon.entry, self.forms))

    def __len__(self) -> int:
        return len(self.forms)

    def folded(self, i: int) -> str:
        """Empty beyond the ends."""
        return self.passage.folded[slice(*self.spans[i])] if 0 <= i < len(self.forms) else ""

    def gap(self, i: int) -> str:
        """What stands before this word, folded."""
        start = self.spans[i - 1][1] if i else 0
        return self.passage.folded[start : self.spans[i][0] if i < len(self.forms) else None]

    def grammar(self, i: int) -> Grammar:
        return self.passage.grammar_at(self.spans[i][0])

    def name(self, i: int) -> Name | None:
        """The one of `pl_ner`'s that it is in."""
        return self.passage.name_at(self.spans[i][0])

    def label(self, i: int) -> str:
        return self.passage.label_at(self.spans[i][0])

    def is_in_other_name(self, i: int) -> bool:
        return self.label(i) not in ("", PERSON)

    def is_whole_name(self, i: int) -> bool:
        return (name := self.name(i)) is not None and (name.start, name.end) == self.spans[i]

    def has_capital(self, i: int) -> bool:
        return self.forms[i][0].isupper()

    def is_titled(self, i: int) -> bool:
        return self.forms[i][0].isupper() and not self.forms[i].isupper()

    def opens(self, i: int) -> bool:
        """A sentence, a line or a quotation, so that its capital says nothing."""
        return not i or bool(_OPENING.search(self.passage.text, self.spans[i - 1][1], self.spans[i][0]))

    def ends_item(self, i: int) -> bool:
        """A line, or an item of a list."""
        return self.gap(i + 1)[:1] in ("", "\n", "\r", ",")

    def shows_name(self, i: int) -> bool:
        return self.is_titled(i) and not self.opens(i)

    def is_initial(self, i: int) -> bool:
        form = self.forms[i]
        return (len(form) == 1 or form in _DIGRAPHS) and self.gap(i + 1).startswith(".")

    def is_ordinal(self, i: int) -> bool:
        """`II` in `Jan Paweł II`."""
        return not self.forms[i].strip("IVX") and not self.is_initial(i)

    def is_nominal(self, i: int) -> bool:
        return self.grammar(i).class_ in _NOUN_LIKE

    def is_joined(self, i: int) -> bool:
        """Whether it stands after the word before as the words of one name do."""
        if not 0 < i < len(self.forms):
            return False
        return self.gap(i) in ((".", ". ", ".-") if self.is_initial(i - 1) else (" ", "-", "_"))

    def is_rare(self, i: int) -> bool:
        """It is a name, or nothing that we know."""
        entry = self.entries[i]
        return entry.may_be_name and not entry.is_common and len(self.forms[i]) > 2

    def may_be_surname(self, i: int) -> bool:
        """With no capital to go by."""
        is_listed = self.entries[i].is_surname and len(self.forms[i]) > 2
        return self.is_rare(i) or (is_listed and self.is_nominal(i))

    def follows_thing(self, i: int) -> bool:
        """As a brand does, which then keeps its nominative: `pralkę Bosch`, `ekspres philips lattego`."""
        if not self.is_joined(i) or self.label(i - 1) == PERSON:
            return False
        before, entry = self.grammar(i - 1), self.entries[i - 1]
        is_thing = before.class_ == "subst" and before.gender != "m1" and not entry.is_forename
        return is_thing and (self.grammar(i).case == "nom" or not entry.is_common)

    def is_in_caseless_line(self, i: int) -> bool:
        """Whether the writer seems to give no capitals to names."""
        near = range(max(i - _NEAR, 0), min(i + _NEAR + 1, len(self.forms)))
        is_careful = not self.passage.lacks_polish_letters and any(map(self.is_titled, near))
        return not is_careful and not any(map(self.shows_name, near))
