"""What an abbreviation usually stands for beside a number or a name. `senses.py` learns where that is wrong."""

from collections.abc import Sequence


def _senses(pairs: str) -> dict[str, str]:
    return dict(pair.split("=") for pair in pairs.split())


_AFTER_DEGREES = _senses("C=Celsjusz F=Fahrenheit")
_AFTER_NUMBER = _senses(
    "s=sekunda t=tona m=metr g=gram l=litr h=godzina os=osoba min=minuta gr=grosz "
    "mies=miesiąc op=opakowanie tabl=tabletka kl=klasa pkt=punkt"
)
_BEFORE_NUMBER = _senses(
    "s=strona t=tom m=mieszkanie z=zeszyt k=karta pow=powierzchnia par=paragraf min=minimum g=godzina dł=długość "
    "szer=szerokość wys=wysokość gł=głębokość śr=średnica gr=grupa ob=obecnie zd=zdanie"
)
_BEFORE_NAME = _senses("pow=powiat os=osiedle k=koło o=ojciec s=siostra min=minister szer=szeregowy m=miasto")
_BEFORE_ADJECTIVE = _senses("pow=powiat j=język jez=język")
_OF_PLACES = ("ski", "cki", "zki", "skim", "ckim", "zkim", "skiego", "ckiego", "zkiego")
_STAYS_BEFORE_NUMBER = ("s", "t", "m", "z", "k")  # with a dot: `ul. Polna 5 m. 3`, `2004 t. 2`
AMBIGUOUS = frozenset([*_AFTER_DEGREES, *_AFTER_NUMBER, *_BEFORE_NUMBER, *_BEFORE_NAME, *_BEFORE_ADJECTIVE])


def usual_sense(forms: Sequence[str], i: int, start: int, end: int) -> str | None:
    """Of segment `i`, in the sentence from `start` to `end`. None if its neighbours do not tell."""
    form, before = forms[i], forms[i - 1] if i > start else ""
    has_dot = i + 1 < end and forms[i + 1] == "."
    after = forms[i + 1 + has_dot] if i + 1 + has_dot < end else ""
    if before in ("°", "º", "˚") or before.endswith("°"):
        return _AFTER_DEGREES.get(form)
    if before == "/" and i - 2 > start and forms[i - 3][-1:].isdigit():  # `140 km/h`
        return _AFTER_NUMBER.get(form)
    is_before_number = after[:1].isdigit()
    if before[-1:].isdigit() and not (is_before_number and has_dot and form in _STAYS_BEFORE_NUMBER):
        return None if form == "l" and has_dot and after else _AFTER_NUMBER.get(form)  # `l.` is `lat`
    if not has_dot:
        return None
    form = form.lower() if len(form) > 1 else form  # a single capital is an initial
    if is_before_number:
        return _BEFORE_NUMBER.get(form)
    if after.istitle():
        return _BEFORE_NAME.get(form)
    return _BEFORE_ADJECTIVE.get(form) if after.endswith(_OF_PLACES) else None
