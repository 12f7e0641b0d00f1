"""The checksums that a specification carries, by which an edit is told from a later change of the project.

They are made from the finished file, so they follow from nothing but what its pages show. They hold no text:
words that an editor deletes cannot be read from them. They lie in a custom XML part, which Word and
LibreOffice both keep.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.opc.part import Part

from specgen.writers.docx.markup import tag
from specgen.writers.docx.passages import Kind, digest
from specgen.writers.docx.reading import WordText, parsed

PART = "customXml/specgen.xml"
_NAMESPACE = "urn:specgen:baseline:1"
_PROPERTIES = (
    b'<ds:datastoreItem ds:itemID="{5BEC6E10-7A41-4C0D-9E35-2F6D1B8A4C01}" '
    b'xmlns:ds="http://schemas.openxmlformats.org/officeDocument/2006/customXml"/>'
)


@dataclass(frozen=True)
class Entry:
    """A passage as it was built, without its words."""

    kind: Kind
    identifier: str
    text: str  # a checksum, as is the emphasis
    emphasis: str


@dataclass(frozen=True)
class Baseline:
    """A Word file as it was built."""

    language: str
    entries: tuple[Entry, ...]
    labels: Mapping[str, str]  # what the references to each bookmark showed


def baseline_of(text: WordText, language: str) -> Baseline:
    """Return the baseline of a file that nobody has edited."""
    entries = (
        Entry(one.kind, one.identifier, digest(one.text), one.emphasis and digest(one.emphasis))
        for one in text.passages
    )
    return Baseline(language, tuple(entries), dict(text.references))


def reserve_part(word: Any) -> None:
    """Give a document the empty part that `stored` fills once the rest is saved."""
    package = word.part.package
    part = Part(PackURI(f"/{PART}"), CONTENT_TYPE.XML, b"", package)
    name = PackURI("/customXml/specgen/itemProps.xml")
    properties = Part(name, CONTENT_TYPE.OFC_CUSTOM_XML_PROPERTIES, _PROPERTIES, package)
    part.relate_to(properties, RELATIONSHIP_TYPE.CUSTOM_XML_PROPS)
    word.part.relate_to(part, RELATIONSHIP_TYPE.CUSTOM_XML)


def stored(baseline: Baseline) -> bytes:
    """Return the content of the part."""
    entries = (
        tag(
            "p",
            attributes={"kind": one.kind.name, "id": one.identifier, "sum": one.text, "look": one.emphasis},
        )
        for one in baseline.entries
    )
    labels = (tag("ref", attributes={"to": name, "shows": label}) for name, label in baseline.labels.items())
    return tag(
        "baseline", *entries, *labels, attributes={"xmlns": _NAMESPACE, "lang": baseline.language}
    ).encode()


def stored_baseline(parts: Mapping[str, bytes]) -> Baseline | None:
    """Return the baseline that a file carries. Programs rename its part, so it is known by its namespace."""
    for name, data in parts.items():
        if (
            name.startswith("customXml/")
            and data
            and (root := parsed(data)).tag == f"{{{_NAMESPACE}}}baseline"
        ):
            entries = (
                Entry(Kind[one.get("kind")], one.get("id"), one.get("sum"), one.get("look"))
                for one in root.iter("{*}p")
            )
            labels = {one.get("to"): one.get("shows") for one in root.iter("{*}ref")}
            return Baseline(root.get("lang"), tuple(entries), labels)
    return None
