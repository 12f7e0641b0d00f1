"""Takes a specification; returns its text in the form in which two revisions are compared."""

import re
from collections.abc import Iterator
from difflib import SequenceMatcher

from specgen.documents.numbering import inlines_of
from specgen.documents.tree import (
    Block,
    Content,
    Document,
    Figure,
    Heading,
    ItemList,
    Marked,
    Paragraph,
    Reference,
    Requirement,
    Span,
    Table,
    plain_text,
)
from specgen.tender.issued.record import Wording

_REVISIONS = "sec:revisions"  # Its table grows with every revision.
_WORDS = re.compile(r"[ \n]+|[^ \n]+?(?=[.,;:]?(?:[ \n]|$))|[.,;:]")


def wording_of(document: Document) -> Wording:
    """Return a specification's clauses, other passages and headings as plain text."""
    requirements, passages, headings, anchor = {}, list[tuple[str, str, str]](), {}, ""
    for party, content in document.cover.parties:
        passages.append(("data", "", f"{party}: {', '.join(_text(content).splitlines())}"))
    for block in document.blocks:
        if isinstance(block, Heading):
            # An anchor that was only counted would move with every new heading.
            anchor = _text(block.content) if block.anchor.startswith("heading:") else block.anchor
            headings[anchor] = f"{block.number} {plain_text(block.content)}".strip()
        elif isinstance(block, Requirement):
            items = (f"{chr(ord('a') + index)}) {_text(item)}" for index, item in enumerate(block.items))
            requirements[block.identifier] = "\n".join((_text(block.content), *items))
        elif anchor != _REVISIONS:
            passages += ((kind, anchor, text) for kind, text in _passages(block) if text)
    references = {one.anchor: one.text for one in inlines_of(document.blocks) if isinstance(one, Reference)}
    return Wording(requirements, tuple(passages), references, headings)


def marked(old: str | None, new: str | None) -> Marked:
    """The new text, with the words that went struck through and those that came underlined."""
    before, after = _WORDS.findall(old or ""), _WORDS.findall(new or "")
    spans = []
    matcher = SequenceMatcher(str.isspace, before, after, autojunk=False)
    for tag, start, end, first, last in matcher.get_opcodes():
        gone, come = "".join(before[start:end]), "".join(after[first:last])
        if tag == "equal":
            spans.append(Span(come))
        else:
            gap = " " if gone and come else ""
            spans += Span(gone, change="removed"), Span(gap), Span(come, change="added")
    return Marked(tuple(span for span in spans if span.text))


def marked_plainly(old: str | None, new: str | None) -> str:
    """The new text for a console, with the words that [-went-] and those that {+came+}."""
    marks = {"": "{}", "removed": "[-{}-]", "added": "{{+{}+}}"}
    spans = (one for one in marked(old, new).content if isinstance(one, Span))
    return "".join(marks[one.change].format(one.text) for one in spans)


def _passages(block: Block) -> Iterator[tuple[str, str]]:
    match block:
        case Paragraph():
            yield "text", _text(block.content)
        case ItemList():
            yield from (("text", _text(item)) for item in block.items)
        case Table():
            yield from (("data", row) for row in _rows(block))
        case Figure() if block.picture.fingerprint:  # A chart has none.
            yield "drawing", f"{_text(block.caption.content)}: {block.picture.fingerprint}"


def _rows(table: Table) -> Iterator[str]:
    """Each row as a line that can be read without its table."""
    titles, group = [_text(title) for title in table.header], ""
    for row in table.rows:
        cells = [_text(cell) for cell in row.cells]
        if row.role == "group":
            group = cells[0]
            continue
        named = len(cells) > 2 and titles
        first, *others = (_titled(titles[at] if named else "", cell) for at, cell in enumerate(cells))
        first = first if cells[0][:1].isdigit() else cells[0]
        start = ", ".join(filter(None, (group, first)))
        yield ": ".join(filter(None, (start, "; ".join(filter(None, others)))))


def _titled(title: str, cell: str) -> str:
    """`Gross head 42 m`, but `Status: guaranteed`."""
    if cell in ("", "–"):
        return ""
    return f"{title}{': ' if cell[0].isalpha() else ' '}{cell}" if title else cell


def _text(content: Content) -> str:
    return plain_text(
        tuple(Span(f"[](#{one.anchor})") if isinstance(one, Reference) else one for one in content)
    )
