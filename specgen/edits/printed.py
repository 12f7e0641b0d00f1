"""Takes a study's composer; returns its specification in the passages in which its Word file is read."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from specgen.documents.clause_text import ITEM, literal, reference_to
from specgen.documents.composing import Composer
from specgen.documents.tree import (
    Block,
    Content,
    Figure,
    Heading,
    ItemList,
    Paragraph,
    Reference,
    Requirement,
    Table,
    plain_text,
)
from specgen.project.models.documents import IDENTIFIER
from specgen.project.papers import Paper
from specgen.writers.docx.passages import LINK, Kind, Passage, bookmark_for, link_to

_COUNTED = re.compile(r"(?:heading|table|figure):\d+")  # Such an anchor moves with every block before it.


@dataclass
class Printed:
    """What the project's specification says."""

    passages: list[Passage] = field(default_factory=list)
    requirements: dict[str, str] = field(default_factory=dict)  # the text for each identifier
    anchors: dict[str, str] = field(default_factory=dict)  # by bookmark, those to which a clause may refer
    labels: dict[str, str] = field(default_factory=dict)  # by bookmark, what a reference prints

    @classmethod
    def of(cls, composer: Composer) -> "Printed":
        """Compose the specification, and return the passages of its cover and blocks."""
        document = composer.outline(Paper.SPECIFICATION)
        printed = cls([Passage(Kind.PARAGRAPH, document.cover.project)])
        for block in document.blocks:
            printed.passages += printed._passages(block)
        printed.requirements = {one.identifier: one.text for one in printed.passages if one.identifier}
        return printed

    @property
    def texts(self) -> list[str]:
        """The text of each passage."""
        return [one.text for one in self.passages]

    def as_own_text(self, text: str, identifier: str) -> str:
        """Return a passage's text for `documents.clauses`. Identifiers in it become references."""

        def linked(name: re.Match[str]) -> str:
            return (
                reference_to(name[0]) if name[0] in self.requirements and name[0] != identifier else name[0]
            )

        text = re.sub(rf"(?<![\w-]){IDENTIFIER}(?![\w-])", linked, literal(text))
        return LINK.sub(lambda link: reference_to(self.anchors[link[1]]), text)

    def _passages(self, block: Block) -> Iterator[Passage]:
        match block:
            case Heading():
                label = block.number or plain_text(block.content)
                yield Passage(
                    Kind.HEADING, _text(block.content), bookmarks=[self._target(block.anchor, label)]
                )
            case Paragraph():
                yield Passage(Kind.PARAGRAPH, _text(block.content))
            case ItemList():
                yield from (Passage(Kind.ITEM, _text(item)) for item in block.items)
            case Requirement():
                text = ITEM.join(map(_text, (block.content, *block.items)))
                yield Passage(Kind.REQUIREMENT, text, block.identifier)
        if isinstance(block, Table | Figure) and (caption := block.caption):
            bookmark = self._target(caption.anchor, f"{caption.label} {caption.number}")
            yield Passage(Kind.CAPTION, f"{caption.label} {_text(caption.content)}", bookmarks=[bookmark])
        if isinstance(block, Table):
            for cells in (block.header, *(row.cells for row in block.rows)):
                yield Passage(Kind.ROW, " | ".join(map(_text, cells)).rstrip(" |"))

    def _target(self, anchor: str, label: str) -> str:
        bookmark = bookmark_for(anchor)
        self.labels[bookmark] = label
        if not _COUNTED.fullmatch(anchor):
            self.anchors[bookmark] = anchor
        return bookmark


def _text(content: Content) -> str:
    return "".join(
        link_to(bookmark_for(one.anchor))
        if isinstance(one, Reference) and not re.fullmatch(IDENTIFIER, one.anchor)
        else plain_text((one,))
        for one in content
    )
