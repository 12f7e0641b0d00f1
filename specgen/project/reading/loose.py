"""Figures and prices as bidders word them: `< 85`, `ca. 1390`, `48-52`, `incl. in pos. 3`, `on request`."""

import re
from typing import Literal, TypeAlias

from specgen.project.reading.numbers import read_number

Qualifier: TypeAlias = Literal["about", "range"]
PriceWord: TypeAlias = Literal["included", "not included", "on request"]

_FIGURE = r"[-−]?\d(?:[\d'’]| (?=\d))*(?:[.,]\d+)?"
_SIGNS = {
    "about": r"ca\.?|circa|approx[a-z]*\.?|about|env\.?|environ|etwa|ungefähr|rund|~|≈",
    "most": r"<=?|≤|max[a-z]*\.?|up to|at most|below|bis zu|bis|höchstens|unter|au plus|jusqu['’]à",
    "least": r">=?|≥|minimum|minimal|min\.?|at least|above|ab|mindestens|mind\.|über|au moins",
}
_RANGE = re.compile(rf"({_FIGURE}) ?([^\d\s.]\S*?)?? ?(?:-|–|…|\.{{2,3}}|to|bis|à) ?({_FIGURE})(.*)")
_INCLUDED = r"(?:incl|inkl|compris|enthalten|inbegriffen)\w*\.?"
_PLACE = r"(?:(?:in|im|unter|dans|see|siehe|voir) )?(?:l[ae] )?(?:(?:pos|item|no|nr)\w*\.? ?)?\d[\d ,.+&/-]*"
_PRICE_WORDS: dict[PriceWord, str] = {
    "not included": rf"(?:not|non|pas|nicht) (?:{_INCLUDED}|offered|offert|angeboten|in (?:our )?scope).*"
    r"|ex[ck]l\w*\.?|by (?:the )?(?:others|owner|client|customer)|bauseits|hors fourniture|no bid",
    "included": rf"{_INCLUDED}(?: {_PLACE}| above)?|(?:in|see|siehe|voir) {_PLACE}(?:{_INCLUDED})?",
    "on request": r"(?:price )?(?:up)?on request|sur demande|auf anfrage|t\.?b\.?[acd]\.?|nach aufwand"
    r"|en régie|at cost",
}


def price_word(text: str) -> PriceWord | None:
    """What a bidder means by words in the place of a price. It is None for an amount, or for other words."""
    bare = " ".join(text.casefold().split())
    return next((word for word, form in _PRICE_WORDS.items() if re.fullmatch(form, bare)), None)


def firm_figure(text: str, *, more_is_better: bool) -> tuple[str, Qualifier | None]:
    """The figure to which a bidder can be held, with any unit. Of a range it is the worse end.

    Raises `ValueError` for a bound on the side that promises nothing, such as a noise of `> 85`.
    """
    text = " ".join(text.split())
    for sign, words in _SIGNS.items():
        found = re.fullmatch(rf"(?:{words}) ?({_FIGURE}.*)", text, re.IGNORECASE)
        if not found and sign != "least":  # After a figure, `min` is a unit.
            found = re.fullmatch(rf"({_FIGURE}.*) (?:{words})", text, re.IGNORECASE)
        if found and sign == ("most" if more_is_better else "least"):
            raise ValueError(f"'{text}' guarantees nothing; write the value that is guaranteed")
        if found:
            figure, qualifier = firm_figure(found[1], more_is_better=more_is_better)
            return figure, "about" if sign == "about" else qualifier
    found = _RANGE.fullmatch(text)
    # The `-1` of `750 min-1` is no end of a range.
    if found and (found[2] or "") in ("", found[4].strip()) and read_number(found[1]) < read_number(found[3]):
        return found[1 if more_is_better else 3] + found[4], "range"
    return text, None
