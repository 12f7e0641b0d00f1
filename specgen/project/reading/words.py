"""Finds words in titles and notes, whatever their case and accents."""

import re
import unicodedata
from functools import lru_cache

_WORD = re.compile(r"[a-z]+|\d{5}")
_CAMEL = re.compile(r"(?<=[a-z])(?=[A-Z][a-z])")


def folded(text: str) -> str:
    """The text in lower case and without accents."""
    letters = unicodedata.normalize("NFKD", text.casefold().replace("ø", "o"))
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


class Words:
    """A set of words to look for. One that ends in a star stands for all that start with it."""

    def __init__(self, words: str) -> None:
        self._words = words
        self._whole = {word for word in words.split() if not word.endswith("*")}
        self._starts = tuple(word[:-1] for word in words.split() if word.endswith("*"))

    def __contains__(self, word: str) -> bool:
        return word in self._whole or word.startswith(self._starts)

    def __or__(self, other: "Words") -> "Words":
        return Words(f"{self._words} {other._words}")

    def found_in(self, *texts: str) -> bool:
        """Whether any of the texts has one of the words, whatever its case and accents."""
        return any(word in self for text in texts for word in words_of(text))


@lru_cache(maxsize=4096)
def words_of(text: str) -> tuple[str, ...]:
    """The words of a text, folded. `FlowAvg` has two, and a code of five digits counts as a word."""
    return tuple(_WORD.findall(folded(_CAMEL.sub(" ", text[:2000]))))
