"""The pieces in which two Word files are compared, and the words by which they are."""

import hashlib
import re
import unicodedata
from dataclasses import dataclass, field
from enum import StrEnum

# A reference stands in a text as the name of its bookmark, since the number that it shows may be updated.
LINK = re.compile("\ue000([^\ue000]*)\ue000")
_WORD = re.compile(rf"(?:{LINK.pattern}|\n- |\n|\d+(?:[.,\u202f]\d+)*|\w+|\S)[^\S\n]*")
_AUTOCORRECTED = str.maketrans(
    dict.fromkeys("‘’‚‛‹›ʼ", "'") | dict.fromkeys("“”„‟«»", '"') | dict.fromkeys("‐‑‒–—−", "-")
)


class Kind(StrEnum):
    """What a passage is, in the words of the list of changes."""

    REQUIREMENT = "requirement"
    HEADING = "heading"
    PARAGRAPH = "paragraph"
    ITEM = "list item"
    CAPTION = "caption"
    ROW = "table row"
    PICTURE = "picture"
    BOX = "text box"
    MARGIN = "header or footer"


# They stand beside the text, and do not part a requirement from its items.
FLOATING = (Kind.PICTURE, Kind.BOX)


@dataclass
class Passage:
    """A requirement with its items, a paragraph, a row of a table or the like."""

    kind: Kind
    text: str  # that of a picture is a checksum
    identifier: str = ""
    emphasis: str = ""  # the words that are formatted by hand, each after the names of its formats
    bookmarks: list[str] = field(default_factory=list)
    notes: list[tuple[str, str]] = field(default_factory=list)  # comments, footnotes: their kind and number


def bookmark_for(anchor: str) -> str:
    """Return the name of an anchor's bookmark. It is the same in every build, and has Word's own form."""
    return f"_Ref{int(hashlib.sha256(anchor.encode()).hexdigest(), 16) % 10**12:012}"


def link_to(bookmark: str) -> str:
    """Return what stands for a reference in the text of a passage."""
    return f"\ue000{bookmark}\ue000"


def words_of(text: str) -> list[str]:
    """Split a text into words, signs, references and line breaks, each with the spaces after it."""
    return [found[0] for found in _WORD.finditer(text)]


def gist(word: str) -> str:
    """Return a word without what autocorrection changes: spaces, and the shapes of quotes and dashes."""
    if word.isascii():
        return word.rstrip(" \t")
    return re.sub(r"[^\S\n]", "", unicodedata.normalize("NFC", word).translate(_AUTOCORRECTED))


def gists(text: str) -> list[str]:
    """Return the words of a text in the form in which they are compared."""
    return [gist(word) for word in words_of(text.replace("…", "..."))]


def digest(text: str) -> str:
    """Return a short checksum, which texts share if they differ only as autocorrection makes them."""
    return hashlib.sha256("\0".join(gists(text)).encode()).hexdigest()[:10]
