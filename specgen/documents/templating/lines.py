"""The printed lines of a template, each with the place where it was written."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from specgen.documents.templating.inline import read_inline
from specgen.documents.templating.slots import ANCHOR_SIGN, PLACE, Place, Slots
from specgen.documents.tree import Block, Content
from specgen.project.models.conditions import Profile

_ATTRIBUTES = re.compile(rf"\s*\{{((?:[{ANCHOR_SIGN}#.]|widths=|profile=)[^{{}}]*)\}}$")
_ATTRIBUTE = re.compile(
    rf"""[{ANCHOR_SIGN}#]([\w:.-]+)|\.([\w-]+)|widths=["']([^"']*)["']|profile=["']?(\w+)["']?|\S+"""
)


@dataclass(frozen=True)
class Placed:
    """A block with the line that printed it, and with what the braces of a heading say."""

    block: Block
    place: Place
    classes: frozenset[str] = frozenset()
    profile: Profile = Profile.SHORT  # the shortest profile that prints this heading


@dataclass
class Attributes:
    anchor: str = ""
    classes: set[str] = field(default_factory=set)
    widths: str = ""
    profile: Profile = Profile.SHORT


@dataclass(frozen=True)
class Line:
    text: str
    place: Place
    slots: Slots

    def content(self, text: str) -> Content:
        """Read a part of this line as Markdown, and fill in its values."""
        return read_inline(text, self.slots, self.place)

    def split_attributes(
        self, text: str, classes: Collection[str], *, is_heading: bool = False
    ) -> tuple[str, Attributes]:
        """Split `Title {#id .class}` into its text and what the braces say. Other classes are refused."""
        attributes = Attributes()
        braces = _ATTRIBUTES.search(text)
        for found in _ATTRIBUTE.finditer(self.slots.as_text(braces[1]) if braces else ""):
            if found[1]:
                attributes.anchor = found[1]
            elif found[2] in classes:
                attributes.classes.add(found[2])
            elif found[3] is not None:
                attributes.widths = found[3]
            elif is_heading and found[4] in list(Profile):
                attributes.profile = Profile(found[4])
            else:
                profiles = ("profile=standard", "profile=full") if is_heading else ()
                known = ", ".join(["#anchor", *(f".{name}" for name in classes), *profiles])
                raise self.place.refusal(f"'{found[0]}' means nothing here; write one of {known}")
        return text[: braces.start()] if braces else text, attributes


def lines_of(markdown: str, files: Sequence[Path], slots: Slots) -> Iterator[Line]:
    """Split what a template printed into lines, each with the file and line that it came from."""
    place = Place("", None)
    for text in markdown.split("\n"):
        if found := PLACE.search(text):
            place = Place(str(files[int(found[1])]), int(found[2]))
        yield Line(PLACE.sub("", text).strip(" \t"), place, slots)
