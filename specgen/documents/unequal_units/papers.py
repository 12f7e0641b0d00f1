"""Joins the versions of a paper, block by block.

A template runs once for each lot, so it need not know that units may differ. Requirements are then matched
by their identifiers, headings, tables and figures by their anchors, and other blocks by the line that
printed them. A chapter marked `.each-unit` is repeated for each lot instead.
"""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import TypeVar

from specgen.documents.numbering import redirected, with_contents
from specgen.documents.templating.inline import merged, with_gaps
from specgen.documents.templating.lines import Placed
from specgen.documents.templating.markdown import WantedChart
from specgen.documents.templating.slots import Amount
from specgen.documents.tree import (
    Block,
    Content,
    Equation,
    Figure,
    Heading,
    ItemList,
    Paragraph,
    Requirement,
    Span,
    Table,
    anchor_of,
)
from specgen.documents.unequal_units.alignment import Lots, aligned, first
from specgen.documents.unequal_units.tables import joined_table
from specgen.documents.unequal_units.texts import Texts, wording

B = TypeVar("B", bound=Block)
_CHARTS_OF_A_UNIT = ("efficiency", "hill", "sigma", "frequencies", "transients", "pump-curves")
_BELOW_HEADINGS = 4  # the depth of a block that is no heading


def joined_paper(papers: Sequence[Sequence[Placed]], texts: Texts) -> list[Placed]:
    """One paper from that of each lot. What they share is printed once, and the rest names its units."""
    chapters = {}
    for lot, paper in enumerate(papers):
        charts = {anchor_of(one.block) for one in paper if lot and _shows_a_unit(one.block)}
        chapters[lot] = _chapters(_with_own_anchors(paper, charts, lot))
    joined: list[Placed] = []
    for chapter in aligned(chapters, lambda blocks: _key(blocks[0])):
        if "each-unit" in first(chapter)[0].classes:
            joined += _repeated(chapter, texts)
        else:
            joined += _interleaved(chapter, tuple(chapters), texts)
    return [replace(one, block=with_contents(one.block, _without_marks)) for one in joined]


def _without_marks(content: Content) -> Content:
    return merged(Span(**vars(one)) if isinstance(one, Amount) else one for one in content)


def _repeated(chapter: Mapping[int, Sequence[Placed]], texts: Texts) -> Iterator[Placed]:
    """The chapter for each lot. Only the first keeps its anchors, at which the other chapters point."""
    for lot, blocks in chapter.items():
        own = {
            anchor_of(one.block)
            for one in blocks
            if lot != min(chapter) and not isinstance(one.block, Requirement)
        }
        for index, one in enumerate(_with_own_anchors(blocks, own, lot)):
            block = _for_lot(one.block, lot)
            if isinstance(block, Heading) and (index == 0 or "to-annex" in one.classes):
                block = replace(block, content=texts.named((lot,), block.content))
            yield replace(one, block=block)


def _interleaved(chapter: Mapping[int, Sequence[Placed]], every: Lots, texts: Texts) -> Iterator[Placed]:
    sections = [every]  # the lots that each open heading is for
    keyed = {lot: list(_keyed(blocks, lot)) for lot, blocks in chapter.items()}
    for place in aligned(keyed, lambda pair: pair[0], lambda pair: _depth(pair[1].block)):
        _name, placed = first(place)
        if isinstance(heading := placed.block, Heading):
            del sections[heading.level :]
            content = texts.named(tuple(place), heading.content, sections[-1])
            sections.append(tuple(place))
            yield replace(placed, block=replace(heading, content=content))
        else:
            blocks = {lot: one.block for lot, (_name, one) in place.items()}
            yield from (replace(placed, block=block) for block in _joined(blocks, sections[-1], texts))


def _joined(blocks: Mapping[int, Block], section: Lots, texts: Texts) -> Iterator[Block]:
    """What is printed for the versions of one block, in a section that is for the lots of `section`."""

    def versions(kind: type[B]) -> dict[int, B]:
        return {lot: one for lot, one in blocks.items() if isinstance(one, kind)}

    block, lots = first(blocks), tuple(blocks)
    match block:
        case Requirement():
            clauses = versions(Requirement)
            lines = texts.items({lot: (one.content,) for lot, one in clauses.items()}, section)
            items = texts.items({lot: one.items for lot, one in clauses.items()}, lots)
            yield replace(block, content=with_gaps("\n", lines), items=items)
        case ItemList():
            lists = {lot: one.items for lot, one in versions(ItemList).items()}
            yield replace(block, items=texts.items(lists, section))
        case Paragraph():
            contents = {lot: one.content for lot, one in versions(Paragraph).items()}
            yield from (replace(block, content=one) for one in texts.passages(contents, section))
        case Table():
            caption = block.caption
            caption = caption and replace(caption, content=texts.named(lots, caption.content, section))
            yield replace(joined_table(versions(Table), texts), caption=caption)
        case Figure() if _shows_a_unit(block):
            caption = replace(block.caption, content=texts.named(lots, block.caption.content))
            yield _for_lot(replace(block, caption=caption), lots[0])
        case Equation():
            yield replace(block, title=texts.named(lots, block.title, section))
        case _:
            yield block


def _keyed(blocks: Sequence[Placed], lot: int) -> Iterator[tuple[Hashable, Placed]]:
    """Each block after its key. A list goes with the block before it, since its first item may differ."""
    key: Hashable = None
    for one in blocks:
        if isinstance(one.block, ItemList):
            key = "list after", key
        else:
            key = (_key(one), lot) if _shows_a_unit(one.block) else _key(one)
        yield key, one


def _key(placed: Placed) -> Hashable:
    """What makes two blocks versions of one."""
    match block := placed.block:
        case Heading(anchor=""):
            return wording(block.content)
        case Table():
            return anchor_of(block) or (len(block.columns), placed.place)
        case Equation():
            return repr(block)
    return anchor_of(block) or (type(block).__name__, placed.place)


def _depth(block: Block) -> int:
    return block.level if isinstance(block, Heading) else _BELOW_HEADINGS


def _chapters(paper: Iterator[Placed]) -> list[list[Placed]]:
    chapters: list[list[Placed]] = []
    for one in paper:
        if not chapters or _depth(one.block) == 1:
            chapters.append([])
        chapters[-1].append(one)
    return chapters


def _with_own_anchors(blocks: Sequence[Placed], anchors: set[str], lot: int) -> Iterator[Placed]:
    """The blocks with those anchors, and what points at them, renamed for the lot."""
    renamed = {anchor: f"{anchor}.{lot + 1}" for anchor in anchors if anchor}
    for one in blocks:
        block = redirected(one.block, renamed) if renamed else one.block
        anchor = renamed.get(anchor_of(block))
        if anchor and isinstance(block, Heading):
            block = replace(block, anchor=anchor)
        elif anchor and isinstance(block, Table | Figure) and block.caption:
            block = replace(block, caption=replace(block.caption, anchor=anchor))
        yield replace(one, block=block)


def _shows_a_unit(block: Block) -> bool:
    chart = block.picture if isinstance(block, Figure) else None
    return isinstance(chart, WantedChart) and chart.name in _CHARTS_OF_A_UNIT


def _for_lot(block: Block, lot: int) -> Block:
    """The block, with its chart drawn for this lot if it is a figure."""
    if isinstance(block, Figure) and isinstance(block.picture, WantedChart):
        return replace(block, picture=replace(block.picture, name=f"{block.picture.name}/{lot}"))
    return block
