"""Takes the specification's blocks; leaves out those whose marks say so, and sets the short one tightly."""

from collections.abc import Iterator
from dataclasses import replace

from specgen.core.errors import Fault
from specgen.documents.numbering import inlines_of, numbered, redirected
from specgen.documents.templating.inline import Mention
from specgen.documents.templating.lines import Placed
from specgen.documents.tree import Content, Heading, ItemList, Paragraph, Requirement, Span, plain_text
from specgen.tender.terms.profiles import Profiled, named

_MOST_RUN_IN = 5  # items; more are hard to read in one sentence


def abridged(placed: list[Placed], scope: Profiled) -> list[Placed]:
    """Return the blocks without the clauses and headings that do not print, and without emptied sections."""
    kept = [one for one in placed if _prints(one, scope)]
    if len(kept) == len(placed) and all(scope.includes(one.profile) for one in placed):
        return placed
    kept = _with_fewer_headings(kept, scope)
    mentioned = {one.anchor for one in inlines_of(one.block for one in kept) if isinstance(one, Mention)}

    def is_emptied(one: Placed, then: Placed | None) -> bool:
        if not isinstance(one.block, Heading) or one.block.level == 1 or one.block.anchor in mentioned:
            return False
        return then is None or (isinstance(then.block, Heading) and then.block.level <= one.block.level)

    return [one for one, then in zip(kept, [*kept[1:], None], strict=True) if not is_emptied(one, then)]


def _prints(one: Placed, scope: Profiled) -> bool:
    """A clause that the project file adds always prints. It is known by the key in its place."""
    return not isinstance(one.block, Requirement) or bool(one.place.key) or scope.prints(one.block.identifier)


def _with_fewer_headings(placed: list[Placed], scope: Profiled) -> list[Placed]:
    """Drop the headings of longer profiles. Their text, and references to them, go to the section before."""
    kept: list[Placed] = []
    sections: dict[str, str] = {}
    above = ""
    for one in placed:
        if isinstance(one.block, Heading):
            if not scope.includes(one.profile):
                sections[one.block.anchor] = above
                continue
            above = one.block.anchor
        kept.append(one)
    return [replace(one, block=redirected(one.block, sections)) for one in kept] if sections else kept


def printed_sections(placed: list[Placed], scope: Profiled) -> dict[str, str]:
    """Return the anchor of each section, by the number that it has in the abridged specification."""
    shown = abridged(placed, scope)
    return {
        counted.block.number: one.block.anchor
        for one, counted in zip(shown, numbered(shown), strict=True)
        if isinstance(one.block, Heading) and isinstance(counted.block, Heading) and one.block.anchor
    }


def run_in(placed: list[Placed], scope: Profiled) -> list[Placed]:
    """Return the blocks with their lists set as running text, as the short profile has them.

    A list stays one if its clause is marked so, if it is long, or if no punctuation would part its items.
    """
    lettered = {identifier for identifier, marks in scope.marks.items() if marks.lettered}
    result: list[Placed] = []
    for one in placed:
        block, lead = one.block, result[-1].block if result else None
        if isinstance(block, ItemList) and isinstance(lead, Paragraph) and _reads_as_text(block.items):
            result[-1] = replace(result[-1], block=replace(lead, content=_joined(lead.content, block.items)))
        elif (
            isinstance(block, Requirement)
            and block.identifier not in lettered
            and _reads_as_text(block.items)
        ):
            content = _joined(block.content, block.items)
            result.append(replace(one, block=replace(block, content=content, items=())))
        else:
            result.append(one)
    return result


def _reads_as_text(items: tuple[Content, ...]) -> bool:
    is_parted = all(plain_text(item).endswith((";", ",", ".")) for item in items)
    return is_parted and len(items) <= _MOST_RUN_IN


def _joined(lead: Content, items: tuple[Content, ...]) -> Content:
    return (*lead, *(inline for item in items for inline in (Span(" "), *item)))


def notices_on_left_out(placed: list[Placed], scope: Profiled) -> Iterator[Fault]:
    """Yield a notice for each key of the project that names a clause which its marks leave out."""
    project = scope.lot.project
    outside = {one.block.identifier for one in placed if isinstance(one.block, Requirement)}
    outside &= scope.left_out.keys()
    for name, key in named(project).items():
        if name in outside:
            message = f"{scope.cause_against(name)} {name}; it is printed since this key names it"
            yield project.origin.fault(key, message)
    for at, name in enumerate(map(str.upper, project.documents.clauses.strike)):
        if name in outside:
            key = ("documents", "clauses", "strike", at)
            yield project.origin.fault(key, f"{scope.cause_against(name)} {name} already")
