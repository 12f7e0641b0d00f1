"""The habits of a language's printers, applied to our own text and never to a user's."""

import re
from functools import lru_cache

from specgen.core.messages import NARROW_SPACE, NO_BREAK_SPACE

_SPACES = f"[ {NO_BREAK_SPACE}{NARROW_SPACE}]"
_VERBATIM = re.compile(r"`[^`]*`|\{[^{}]*\}")
_HELD = "\0"
_SWISS = str.maketrans({"ß": "ss", "„": "«", "“": "»", "‚": "‹", "‘": "›"})
_SWISS_WORDS = {
    "Lastenheft": "Pflichtenheft",
    "Bieter": "Anbieter",
    "Schadensersatz": "Schadenersatz",
    "Ortsbesichtigung": "Begehung",
    "Vertragsstrafe": "Konventionalstrafe",
    "Gewährleistungsfrist": "Garantiefrist",
    "Inbetriebnahme": "Inbetriebsetzung",
    "Druckrohrleitung": "Druckleitung",
    "Genehmigungen": "Bewilligungen",
}
_GERMAN_WORD = re.compile(rf"(?<!an)(?:{'|'.join(_SWISS_WORDS)})", re.IGNORECASE)
# The one Swiss word of another gender, so its article changes. No German entry may refer to it by a pronoun.
_FEMININE = {
    **{"der": "die", "den": "die", "dem": "der", "des": "der"},
    **{"am": "an der", "beim": "bei der", "vom": "von der", "zum": "zur"},
    **{"einem": "einer", "einen": "eine", "jeden": "jede", "ihren": "ihre", "ihres": "ihrer"},
    "seines": "seiner",
}
_DESIGN_FLOW = re.compile(
    rf"(?:\b(?P<article>(?i:{'|'.join(_FEMININE)})) )?Ausbaudurchfl(?:uss(?:es)?|(?P<plural>üssen?))\b"
)
_BEFORE_UNIT = re.compile(r"(^\{count[^{}]*\}|^1(?= \w+$)|^une?(?= \w+$)|[\d}](?= m\b(?!['’]))) ")


def unbroken(text: str) -> str:
    """Ties a count, or a number, to the unit that follows it."""
    return _BEFORE_UNIT.sub(rf"\1{NO_BREAK_SPACE}", text)


def in_swiss_words(text: str) -> str:
    """Replaces the nouns that have a Swiss word."""
    return _DESIGN_FLOW.sub(_swiss_design_flow, _GERMAN_WORD.sub(_swiss_word, text))


def _swiss_design_flow(found: re.Match[str]) -> str:
    article, noun = found["article"] or "", "Ausbauwassermengen" if found["plural"] else "Ausbauwassermenge"
    if not article or found["plural"]:
        return f"{article} {noun}".lstrip()
    feminine = _FEMININE[article.lower()]
    return f"{feminine.capitalize() if article[0].isupper() else feminine} {noun}"


def _swiss_word(found: re.Match[str]) -> str:
    word = _SWISS_WORDS[found[0].capitalize()]
    return word if found[0][0].isupper() else word.lower()


@lru_cache(maxsize=10_000)  # The same words are set for each row of a table, and for each paper.
def set_in_type(text: str, language: str) -> str:
    """Return a text with its language's spaces, quotes and letters. Placeholders and code stay."""
    base, _dash, region = language.partition("-")
    if base == "en":
        return text
    held = iter(_VERBATIM.findall(text))
    text = re.sub(r"(?<=[\d\0]) %", f"{NO_BREAK_SPACE}%", _VERBATIM.sub(_HELD, text))
    if base == "fr":
        text = text.replace("m d'altitude", "m s.m.") if region == "CH" else text
        text = _french(text, before_colon=NARROW_SPACE if region == "CH" else NO_BREAK_SPACE)
    elif base == "de" and region in ("CH", "LI"):
        text = re.sub(r"(?<=\d),(?=\d)", ".", text.translate(_SWISS))
    return re.sub(_HELD, lambda _found: next(held), text)


def _french(text: str, before_colon: str) -> str:
    # A sign inside a word, as in 1:30 or an address, gets no space; nor does a table's rule, --:.
    ends = r"(?=[\s*»)]|$)"
    text = re.sub(rf"(?<=\S){_SPACES}?([;!?]){ends}", rf"{NARROW_SPACE}\1", text)
    text = re.sub(rf"(?<=[^\s-]){_SPACES}?:{ends}", f"{before_colon}:", text)
    text = re.sub(rf"«{_SPACES}?", f"«{before_colon}", text)
    text = re.sub(rf"{_SPACES}?»", f"{before_colon}»", text)
    return re.sub(r"(?<=\w)'", "’", text)
