"""Takes the text of a paragraph or a cell; returns its spans, symbols, references and values."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from specgen.core.symbols import Symbol
from specgen.documents.templating.slots import ANCHOR_SIGN, SLOT, Blocks, Place, Slots
from specgen.documents.tree import Content, Inline, Reference, Span

_MARKUP = re.compile(
    r"\\(?P<escaped>[!-/:-@\[-`{-~])"
    r"|`(?P<code>[^`]+)`"
    r"|\$(?P<symbol>[A-Za-z]\w*)\$"
    r"|\[\]\(#(?P<anchor>[^)]*)\)"
    r"|\*\*\*(?=\S)(?P<both>.+?)(?<=\S)\*\*\*"
    r"|\*\*(?=\S)(?P<bold>.+?)(?<=\S)\*\*(?!\*)"
    r"|\*(?=[^\s*])(?P<italic>.+?)(?<=[^\s*\\])\*(?!\*)"
    r"|(?P<line_break> *<br> *)"
)


@dataclass(frozen=True)
class Mention(Reference):
    """A reference whose target has no number yet."""

    place: Place


def read_inline(text: str, slots: Slots, place: Place) -> Content:
    """Return the spans, symbols and references of one line of Markdown, with its values filled in."""
    return merged(_Reader(slots, place).read(text.replace(ANCHOR_SIGN, "#").strip(" \t"), Span("")))


def merged(inlines: Iterable[Inline]) -> Content:
    """The inlines, with neighbouring spans of one style joined."""
    content: list[Inline] = []
    for inline in inlines:
        if not isinstance(inline, Span):
            content.append(inline)
        elif content and isinstance(last := content[-1], Span) and replace(inline, text=last.text) == last:
            content[-1] = replace(last, text=last.text + inline.text)
        elif inline.text:
            content.append(inline)
    return tuple(content)


def with_gaps(gap: str, contents: Iterable[Content]) -> Content:
    """The contents in a row, with `gap` between each two."""
    return merged([inline for content in contents for inline in (Span(gap), *content)][1:])


def split_at(boundary: re.Pattern[str], content: Content) -> list[Content]:
    """The parts of a text, such as its sentences, between the matches of `boundary` in its spans."""
    parts: list[Content] = [()]
    for inline in content:
        if isinstance(inline, Span):
            head, *others = (replace(inline, text=text) for text in boundary.split(inline.text))
            parts[-1] += (head,)
            parts += [(one,) for one in others]
        else:
            parts[-1] += (inline,)
    return [merged(one) for one in parts]


@dataclass(frozen=True)
class _Reader:
    slots: Slots
    place: Place

    def read(self, text: str, style: Span) -> Iterator[Inline]:
        start = 0
        for found in _MARKUP.finditer(text):
            yield from self._literal(text[start : found.start()], style)
            start, kind = found.end(), found.lastgroup or ""
            inner = found[kind]
            if kind == "escaped":
                yield replace(style, text=inner)
            elif kind == "line_break":
                yield replace(style, text="\n")
            elif kind == "code":
                yield from self._literal(inner, replace(style, code=True))
            elif kind == "symbol":
                yield Symbol.named(inner)
            elif kind == "anchor":
                yield Mention(self.slots.as_text(inner), "", self.place)
            else:
                bold, italic = style.bold or kind != "italic", style.italic or kind != "bold"
                yield from self.read(inner, replace(style, bold=bold, italic=italic))
        yield from self._literal(text[start:], style)

    def _literal(self, text: str, style: Span) -> Iterator[Inline]:
        for index, piece in enumerate(SLOT.split(text)):
            filling = self.slots.fillings[int(piece)] if index % 2 else (Span(piece),) if piece else ()
            if isinstance(filling, Blocks):
                raise self.place.refusal("this function prints blocks; give it a line of its own")
            for inline in filling:
                if isinstance(inline, Span):
                    italic = style.italic or inline.italic
                    yield type(inline)(inline.text, style.bold, italic, style.code, inline.change)
                else:
                    yield inline
