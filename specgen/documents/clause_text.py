"""A requirement as the project file holds it: plain text, with dashes for its items and live references."""

import re
from collections import Counter
from collections.abc import Iterator
from difflib import SequenceMatcher

from specgen.core.messages import TextFormatter, _
from specgen.core.symbols import Symbol
from specgen.documents.numbering import inlines_of
from specgen.documents.templating.inline import Mention, merged
from specgen.documents.templating.slots import Place
from specgen.documents.tree import Content, Inline, OpenMark, Reference, Requirement, Span, plain_text
from specgen.project.models.documents import IDENTIFIER

ITEM = "\n- "
_OPENING = "[](#"
_REFERENCE = r"(?<!\\)\[\]\(#(?P<anchor>[\w:.-]+)\)"
_FIGURE = re.compile(rf"{_REFERENCE}|{IDENTIFIER}|(?P<figure>\d+(?:[.,\u202f]\d+)*)")


def reference_to(anchor: str) -> str:
    """Return what an own clause writes to refer to a section, a table, a figure or a requirement."""
    return f"{_OPENING}{anchor})"


def literal(text: str) -> str:
    """Return a text in the form in which an own clause prints it as it is."""
    return text.replace(_OPENING, "\\" + _OPENING)


def typed(requirement: Requirement) -> str:
    """Return the text that an own clause needs in order to print this requirement."""
    return ITEM.join(
        "".join(
            reference_to(one.anchor) if isinstance(one, Reference) else literal(plain_text((one,)))
            for one in content
        )
        for content in (requirement.content, *requirement.items)
    )


def requirement_from(
    identifier: str, text: str, place: Place, formatter: TextFormatter, standard: Requirement | None = None
) -> Requirement:
    """Return the requirement that an own clause prints.

    A symbol of the `standard` clause keeps its subscript. A mark for an open fact stays one, so that it
    cannot be issued as if it were text.
    """
    inlines = inlines_of([standard] if standard else [])
    symbols = {str(one): one for one in inlines if isinstance(one, Symbol) and one.subscript}
    keys = {one.text: one.key for one in inlines if isinstance(one, OpenMark)}
    opening = formatter.say(_("[To be completed: {title}]", title="")).removesuffix("]").split()
    patterns = (
        _REFERENCE,
        "(?P<open>" + r"\s*".join(map(re.escape, opening)) + r"[^\]]*\])",
        *(rf"\b{re.escape(name)}\b" for name in symbols),
    )

    def read(line: str) -> Iterator[Inline]:
        start = 0
        for found in re.finditer("|".join(patterns), line):
            yield _span(line[start : found.start()])
            start = found.end()
            if found["anchor"]:
                yield Mention(found["anchor"], "", place)
            elif found["open"]:
                yield OpenMark(keys.get(found[0], place.key), found[0])
            else:
                yield symbols[found[0]]
        yield _span(line[start:])

    contents: list[Content] = [merged(read(line)) for line in re.split(r"\s*\n[ \t]*- +", text)]
    return Requirement(identifier, contents[0], tuple(contents[1:]))


def _span(text: str) -> Span:
    return Span(text.replace("\\" + _OPENING, _OPENING))


def figures_in(text: str) -> Counter[str]:
    """Return the numbers of a text, without those of identifiers and references."""
    return Counter(found["figure"] for found in _FIGURE.finditer(text) if found["figure"])


def changes_behind(text: str, was: str, now: str) -> list[tuple[str, str]]:
    """Return the words that went and came in a standard clause since `text` took its place.

    The list is empty if only figures changed and `text` has followed them.
    """
    old, new = (re.findall(r"[^ \n]+", one) for one in (was, now))
    steps = SequenceMatcher(None, old, new, autojunk=False).get_opcodes()
    changes = [(" ".join(old[a:b]), " ".join(new[c:d])) for tag, a, b, c, d in steps if tag != "equal"]
    only_figures = all(_FIGURE.sub("", gone) == _FIGURE.sub("", come) for gone, come in changes)
    before, after, own = map(figures_in, (was, now, text))
    has_followed = all(own[one] >= after[one] for one in after - before) and all(
        own[one] <= after[one] for one in before - after
    )
    return [] if only_figures and has_followed else changes
