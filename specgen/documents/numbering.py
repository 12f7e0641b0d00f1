"""Takes blocks; numbers their headings, captions and equations, and resolves the references to them."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from specgen.core.errors import Fault, InputError
from specgen.documents.templating.inline import Mention, merged
from specgen.documents.templating.lines import Placed
from specgen.documents.templating.slots import Place
from specgen.documents.tree import (
    Block,
    Content,
    Equation,
    Figure,
    Heading,
    Inline,
    ItemList,
    Paragraph,
    Reference,
    Requirement,
    Span,
    Table,
    anchor_of,
    label_of,
)
from specgen.project.models.fields import suggest


def numbered(placed: Iterable[Placed]) -> Iterator[Placed]:
    """The blocks with their numbers, and anchors where they lack one. It may be applied again."""
    counts = Counter[str]()
    path: list[str] = []  # the parts of the last heading's number; empty ones where it has none
    for one in placed:
        block = one.block
        match block:
            case Heading():
                path = _next_number(path, one, block.level, counts)
                counts["heading"] += 1
                anchor = block.anchor or f"heading:{counts['heading']}"
                block = replace(block, number=".".join(path) if all(path) else "", anchor=anchor)
            case Table() | Figure() if block.caption:
                kind = type(block).__name__.lower()
                counts[kind] += 1
                anchor = block.caption.anchor or f"{kind}:{counts[kind]}"
                block = replace(block, caption=replace(block.caption, number=counts[kind], anchor=anchor))
            case Equation():
                counts["equation"] += 1
                block = replace(block, number=counts["equation"])
        yield replace(one, block=block)


def _next_number(path: list[str], heading: Placed, level: int, counts: Counter[str]) -> list[str]:
    if level > len(path) + 1:
        raise heading.place.refusal(f"this heading skips a level; write {'#' * (len(path) + 1)}")
    parents = path[: level - 1]
    if "unnumbered" in heading.classes:
        return [*parents, ""]
    is_annex = level == 1 and "annex" in heading.classes
    series = "annex" if is_annex else "under " + ".".join(parents)
    counts[series] += 1
    laps, letter = divmod(counts[series] - 1, 26)
    return [*parents, chr(ord("A") + letter) * (laps + 1) if is_annex else str(counts[series])]


def resolved(placed: Sequence[Placed], gone: Mapping[str, str]) -> tuple[Block, ...]:
    """Return the blocks with each reference printed as its target's number. Raises `InputError`.

    `gone` has what a reference to a struck clause prints instead.
    """
    names: dict[str, str] = {}
    places: dict[str, Place] = {}
    faults: list[Fault] = []
    for one in placed:
        if anchor := anchor_of(one.block):
            if anchor in names:
                faults.append(
                    one.place.fault(f"{anchor} is used already, at {places[anchor]}; choose another")
                )
            names[anchor], places[anchor] = label_of(one.block), one.place

    def resolve(inline: Inline) -> Inline:
        if not isinstance(inline, Mention):
            return inline
        if inline.anchor in names:
            return Reference(inline.anchor, names[inline.anchor])
        if inline.anchor not in gone:
            close = suggest(inline.anchor, list(names))
            remedy = "refer to it only where it is printed" if close.startswith("write one of") else close
            faults.append(inline.place.fault(f"nothing in this document is called {inline.anchor}; {remedy}"))
        return Span(gone.get(inline.anchor, ""))

    def change(content: Content) -> Content:
        return merged(map(resolve, content)) if any(isinstance(one, Mention) for one in content) else content

    blocks = tuple(with_contents(one.block, change) for one in placed)
    if faults:
        raise InputError(faults)
    return blocks


def with_contents(block: Block, change: Callable[[Content], Content]) -> Block:
    """Return the block with `change` applied to each of its texts: items, cells and caption included."""
    if isinstance(block, Table | Figure) and block.caption:
        block = replace(block, caption=replace(block.caption, content=change(block.caption.content)))
    match block:
        case Heading() | Paragraph():
            return replace(block, content=change(block.content))
        case ItemList():
            return replace(block, items=tuple(map(change, block.items)))
        case Requirement():
            return replace(block, content=change(block.content), items=tuple(map(change, block.items)))
        case Equation():
            return replace(block, title=change(block.title), note=change(block.note))
        case Table():
            rows = tuple(replace(row, cells=tuple(map(change, row.cells))) for row in block.rows)
            return replace(block, header=tuple(map(change, block.header)), rows=rows)
    return block


def redirected(block: Block, anchors: Mapping[str, str]) -> Block:
    """The block with its references to those anchors pointing at their replacements."""

    def change(content: Content) -> Content:
        return tuple(
            replace(one, anchor=anchors.get(one.anchor, one.anchor)) if isinstance(one, Mention) else one
            for one in content
        )

    return with_contents(block, change)


def inlines_of(blocks: Iterable[Block]) -> list[Inline]:
    """Return every span, symbol, reference and open mark in these blocks."""
    found: list[Inline] = []

    def collect(content: Content) -> Content:
        found.extend(content)
        return content

    for block in blocks:
        with_contents(block, collect)
    return found
