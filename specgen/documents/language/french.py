"""Takes a French document's blocks; mends the grammar that shows only once the values are filled in."""

import re
from dataclasses import replace

from specgen.core.messages import NO_BREAK_SPACE
from specgen.documents.numbering import with_contents
from specgen.documents.tree import Block, Content, Inline, Reference, Span

# Only the catalogue's periods have a no-break space after the article, so a user's text never matches.
_ELISION = re.compile(rf"\b([dD])e (?=une?{NO_BREAK_SPACE})")
_LABEL = re.compile(rf"(?:Tableau|Figure){NO_BREAK_SPACE}\d")


def polished(blocks: tuple[Block, ...], language: str) -> tuple[Block, ...]:
    """Return French blocks with `d’un an` for `de un an`, and `tableau 4` in lower case inside a sentence."""
    if language.partition("-")[0] != "fr":
        return blocks
    return tuple(with_contents(block, _polished) for block in blocks)


def _polished(content: Content) -> Content:
    return tuple(_inline(one, before) for before, one in zip((None, *content), content, strict=False))


def _inline(inline: Inline, before: Inline | None) -> Inline:
    if isinstance(inline, Span):
        text, count = _ELISION.subn(r"\1’", inline.text)
        return replace(inline, text=text) if count else inline
    in_sentence = isinstance(before, Span) and not before.text.rstrip().endswith(".")
    if isinstance(inline, Reference) and in_sentence and _LABEL.match(inline.text):
        return replace(inline, text=inline.text.lower())
    return inline
