"""Takes the parts of a Word file; returns its passages, its comments and its footnotes."""

import hashlib
import posixpath
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from lxml import etree

from specgen.documents.clause_text import ITEM
from specgen.project.models.documents import IDENTIFIER
from specgen.writers import formats
from specgen.writers.docx.markup import name_of
from specgen.writers.docx.passages import FLOATING, Kind, Passage
from specgen.writers.docx.runs import Line, Runs, W

_R = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}"
_LABELLED = re.compile(rf"\s*\[?({IDENTIFIER})\]?(?P<gap> *[\t\u2002]|\s*[:.–-]\s|\s|$)\s*")
_JOINED = re.compile(rf"(?<![A-Z-])(?={IDENTIFIER}[\t\u2002])")  # where a second requirement starts
_CAPTIONS = (formats.CAPTION.name.lower(), formats.FIGURE_CAPTION.name.lower())
HIDDEN = "hidden text"


@dataclass(frozen=True)
class Note:
    """A comment, a footnote, an endnote or a piece of hidden text."""

    kind: str
    text: str
    author: str = ""
    about: str = ""  # the words that a comment marks


@dataclass
class WordText:
    """All that a Word file says."""

    passages: list[Passage] = field(default_factory=list)  # The headers and footers come last.
    notes: dict[tuple[str, str], Note] = field(default_factory=dict)  # by kind and number
    references: list[tuple[str, str]] = field(default_factory=list)  # each bookmark, and what it shows


def read_word(
    parts: Mapping[str, bytes], labels: Mapping[str, str] | None = None, *, rejecting: bool = False
) -> WordText:
    """Read a Word file as if its tracked changes were accepted, or with `rejecting` as it was before them.

    `labels` has what the references to each bookmark showed when the file was built. A damaged file raises
    `LookupError`, `ValueError` or an error of lxml.
    """
    (main,) = related(parts, "", "officeDocument").values()
    body = parsed(parts[main])
    if body.tag != W + "document":
        raise ValueError(f"{main} is not the text of a Word document")
    styles = {
        style.get(W + "styleId"): name.get(W + "val", "").lower()
        for part in related(parts, main, "styles").values()
        for style in parsed(parts[part]).iter(W + "style")
        for name in style.iter(W + "name")
    }
    text = WordText()
    story = _Story(text, styles, labels or {}, ("ins", "moveTo") if rejecting else ("del", "moveFrom"), parts)
    text.passages = _grouped(story.read(main, body))
    margins: dict[str, Passage] = {}
    for part in (*related(parts, main, "header").values(), *related(parts, main, "footer").values()):
        for one in story.read(part, parsed(parts[part])):
            margins[one.text] = one if one.kind is Kind.PICTURE else replace(one, kind=Kind.MARGIN)
    text.passages += (margins[key] for key in sorted(margins))
    for kind in ("comment", "footnote", "endnote"):
        for part in related(parts, main, f"{kind}s").values():
            for note in parsed(parts[part]).iterfind(W + kind):
                number = note.get(W + "id")
                words = (one.text for one in story.read(part, note) if one.kind is not Kind.PICTURE)
                if (content := "\n".join(words)) or kind == "comment":
                    about = _marked(body, number) if kind == "comment" else ""
                    text.notes[kind, number] = Note(kind, content, note.get(W + "author", ""), about)
    return text


def language_of(parts: Mapping[str, bytes]) -> str:
    """Return the language that a Word file's properties name, which may be none."""
    names = related(parts, "", "core-properties").values()
    return "".join(parsed(parts[name]).findtext("{*}language", "") for name in names)


def parsed(xml: bytes) -> Any:
    """Return the root of a part. Entities are not resolved, since the file comes from other people."""
    return etree.fromstring(xml, etree.XMLParser(resolve_entities=False, remove_comments=True))


def related(parts: Mapping[str, bytes], source: str, kind: str) -> dict[str, str]:
    """Return the names of the parts of one kind to which a part links, by the links' identifiers."""
    folder, name = posixpath.split(source)
    links = parts.get(posixpath.join(folder, "_rels", f"{name}.rels"))
    targets = {
        one.get("Id"): posixpath.normpath(posixpath.join(folder, one.get("Target"))).lstrip("/")
        for one in (parsed(links) if links else ())
        if one.get("Type", "").endswith(f"/{kind}")
    }
    return {key: target for key, target in targets.items() if target in parts}


def _marked(body: Any, number: str) -> str:
    """The words that a comment marks, as far as they stand in one paragraph."""
    start = body.find(f".//{W}commentRangeStart[@{W}id='{int(number)}']")
    paragraph = None if start is None else next(start.iterancestors(W + "p"), None)
    words, is_inside = "", False
    for one in () if paragraph is None else paragraph.iter():
        if name_of(one).startswith("commentRange") and one.get(W + "id") == number:
            is_inside = one is start
        elif is_inside and name_of(one) in ("t", "delText", "tab"):
            words += one.text or " "
    return words.strip()


@dataclass
class _Story:
    """Reads the body, a header or a note."""

    text: WordText
    styles: Mapping[str, str]
    labels: Mapping[str, str]
    dropped: tuple[str, str]
    parts: Mapping[str, bytes]

    def read(self, part: str, root: Any) -> list[Passage]:
        """Return the passages under an element of the part with this name."""
        bookmarks = {one.get(W + "name") for one in root.iter(W + "bookmarkStart")}
        self._images, self._shapes = related(self.parts, part, "image"), list[Any]()
        self._runs = Runs(self.dropped, self.labels, bookmarks, self._shapes.append, self.text.references)
        return list(self._passages(root))

    def _passages(self, parent: Any) -> Iterator[Passage]:
        line, first = Line(), None  # A paragraph whose mark is deleted goes on in the next one.
        for block in _descendants(parent, "p", "tbl", "altChunk"):
            if name_of(block) == "p":
                first = first if line.text.strip() else block
                self._runs.read(block, line)
                if self._is_dropped(block.find(f"{W}pPr/{W}rPr")):
                    continue
                self._runs.end_paragraph(line)
            if first is not None:
                yield from self._paragraph(first, line)
            # The comments of an empty paragraph go with the next one.
            line, first = Line(notes=[] if line.text.strip() else line.notes), None
            yield from self._floating()
            if name_of(block) == "tbl":
                yield from self._rows(block)
            elif name_of(block) == "altChunk":
                yield Passage(Kind.BOX, "(an embedded document)")
        if first is not None:
            yield from self._paragraph(first, line)

    def _is_dropped(self, properties: Any) -> bool:
        return properties is not None and any(name_of(one) in self.dropped for one in properties)

    def _paragraph(self, paragraph: Any, line: Line) -> Iterator[Passage]:
        if line.hidden.strip():
            line.notes.append(key := (HIDDEN, str(len(self.text.notes))))
            self.text.notes[key] = Note(HIDDEN, line.hidden.strip())
        style = self.styles.get(_value(paragraph, "pStyle"), "")
        if not line.text.strip() or re.fullmatch(r"(?:toc|contents) \d", style):
            return
        kind = _kind(style, _value(paragraph, "numPr", "numId"))
        for index, text in enumerate(filter(str.strip, _JOINED.split(line.text))):
            label = _label(text, kind)
            words = re.sub(
                r"[^\S\n]*\n\s*", "\n", re.sub("[ \t\u2002]+", " ", text[label.end() if label else 0 :])
            )
            passage = Passage(Kind.REQUIREMENT if label else kind, words.strip(), label[1] if label else "")
            if index == 0:
                passage.bookmarks, passage.notes = line.bookmarks, line.notes
                passage.emphasis = _emphasis(line, passage.identifier)
            if style == formats.LETTERED.name.lower() and passage.kind is Kind.ITEM:
                passage = replace(passage, text=ITEM + passage.text)
            yield passage

    def _rows(self, table: Any) -> Iterator[Passage]:
        for row in _descendants(table, "tr"):
            if self._is_dropped(row.find(W + "trPr")):
                continue
            cells = [list(self._passages(cell)) for cell in _descendants(row, "tc")]
            inner = [one for cell in cells for one in cell]
            texts = (
                " ".join(f"{one.identifier} {one.text}".strip() for one in cell if one.kind not in FLOATING)
                for cell in cells
            )
            if text := " | ".join(texts).rstrip(" |"):
                notes = [note for one in inner for note in one.notes]
                yield Passage(Kind.ROW, text, emphasis="".join(one.emphasis for one in inner), notes=notes)
            yield from (one for one in inner if one.kind in FLOATING)

    def _floating(self) -> Iterator[Passage]:
        """The pictures and text boxes of the paragraph that has just been read."""
        shapes, self._shapes[:] = list(self._shapes), []
        for shape in shapes:
            boxes = [one for box in shape.iter(W + "txbxContent") for one in self._passages(box)]
            boxes += (Passage(Kind.BOX, one.get("string", "")) for one in shape.iter("{*}textpath"))
            for one in boxes:
                yield replace(one, kind=Kind.BOX, text=f"{one.identifier} {one.text}".strip(), identifier="")
            links = [
                one.get(_R + "embed") or one.get(_R + "id") for one in shape.iter("{*}blip", "{*}imagedata")
            ]
            if links or not boxes:
                content = b"".join(self.parts[self._images[one]] for one in links if one in self._images)
                yield Passage(Kind.PICTURE, hashlib.sha256(content).hexdigest())


def _descendants(parent: Any, *names: str) -> Iterator[Any]:
    """The nearest elements with these names, also through content controls and other wrappers."""
    for child in parent:
        if name_of(child) in names:
            yield child
        else:
            yield from _descendants(child, *names)


def _value(paragraph: Any, *path: str) -> str:
    found = paragraph.find("/".join(W + name for name in ("pPr", *path)))
    return "" if found is None else str(found.get(W + "val"))


def _kind(style: str, numbering: str) -> Kind:
    if re.fullmatch(r"heading \d", style):
        return Kind.HEADING
    if style in _CAPTIONS:
        return Kind.CAPTION
    is_lettered = style == formats.LETTERED.name.lower()
    if numbering != "0" and (numbering or is_lettered or style.startswith(("list bullet", "list number"))):
        return Kind.ITEM
    return Kind.REQUIREMENT if is_lettered or style == formats.REQUIREMENT.name.lower() else Kind.PARAGRAPH


def _label(text: str, kind: Kind) -> re.Match[str] | None:
    """The identifier before a requirement. "TUR-05 applies too" and "ISO-9001 is met" have none."""
    found = _LABELLED.match(text)
    if not found or kind in (Kind.HEADING, Kind.CAPTION):
        return None
    if found["gap"].strip(" \u00a0"):
        return found
    follower = text[found.end() :][:1]
    return found if follower.isupper() or (not follower and kind is Kind.REQUIREMENT) else None


def _emphasis(line: Line, identifier: str) -> str:
    texts = {name: "".join(text.replace(identifier, "", 1).split()) for name, text in line.emphasis.items()}
    return "".join(f"{name}:{text} " for name, text in sorted(texts.items()) if text)


def joined(first: Passage, second: Passage, gap: str) -> Passage:
    """Return a requirement with a further item or paragraph."""
    return replace(
        first,
        text=(first.text + gap + second.text).strip(),
        emphasis=first.emphasis + second.emphasis,
        bookmarks=first.bookmarks + second.bookmarks,
        notes=first.notes + second.notes,
    )


def _grouped(passages: list[Passage]) -> list[Passage]:
    """The passages with each lettered item joined to what it follows, if that is a requirement."""
    result: list[Passage] = []
    last = None  # the index of the last passage that does not float
    for one in passages:
        if one.text.startswith(ITEM) and last is not None and result[last].kind is Kind.REQUIREMENT:
            result[last] = joined(result[last], one, "")
        else:
            last = last if one.kind in FLOATING else len(result)
            result.append(replace(one, text=one.text.removeprefix(ITEM)))
    return result
