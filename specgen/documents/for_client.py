"""Takes a finding as the engineer gets it; returns it as a client reads it, without keys.

A finding states its fact in the first sentence. A later sentence that names a key only tells the engineer
what to type, and is left out. So a remedy that concerns the plant needs a sentence of its own.
"""

import re
from collections.abc import Iterator

from specgen.documents.templating.inline import merged, split_at
from specgen.documents.templating.values import Printer
from specgen.documents.tree import Inline, Marked, Span
from specgen.project.key_mentions import mentions

# Units such as `m ü. M.` have no-break spaces, and so end no sentence.
_SENTENCE_END = re.compile(r"(?<=[.!?])(?= [A-ZÀ-Ý\d])")


def names_key(printer: Printer, message: object) -> bool:
    """Whether a message names a key of the project file."""
    return any(title for _part, title in mentions(printer.text(message)))


def for_client(printer: Printer, message: object) -> Marked:
    """Returns a message without its advice on keys. A key in the first sentence gives way to its title."""
    first, *later = split_at(_SENTENCE_END, merged(printer.content(message)))
    kept = [inline for one in first for inline in _with_titles(printer, one)]
    for sentence in later:
        if not any(isinstance(one, Span) and names_key(printer, one.text) for one in sentence):
            kept += sentence
    return Marked(tuple(kept))


def _with_titles(printer: Printer, inline: Inline) -> Iterator[Inline]:
    if not isinstance(inline, Span):
        yield inline
        return
    for part, title in mentions(inline.text):
        yield Span(printer.text(title), italic=True) if title else Span(part)
