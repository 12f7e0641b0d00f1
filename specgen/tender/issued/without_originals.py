"""Judges a file for bidders by the record alone, for a revision of 0.1.0 or one whose originals are lost."""

import hashlib
import io
import re
from collections import Counter
from pathlib import Path
from unicodedata import normalize

from specgen.tender.issued.changes import printed
from specgen.tender.issued.content import has_same_content, paragraphs_of, plain_lines
from specgen.tender.issued.record import RevisionRecord, Wording

_REVISIONS = "sec:revisions"


def as_issued(path: Path, present: bytes, record: RevisionRecord) -> bytes | None:
    """The file as it went out, or one that says the same. None if the record does not bear that out."""
    name = path.name
    # A program that signs or labels a PDF adds to its end, and leaves the original before that.
    ends = re.finditer(rb"%%EOF\n?", present) if name.endswith(".pdf") else ()
    starts = (present[:at] for end in ends for at in (end.end(), end.start() + len("%%EOF")))
    for candidate in (present, plain_lines(present), *starts):
        if hashlib.sha256(candidate).hexdigest() == record.digests.get(name):
            return candidate if has_same_content(name, candidate, present) else None
    try:
        if name == "bid-form.xlsx":
            return present if _is_the_blank(present, record) else None
        if name == "specification.docx" and record.wording:
            return present if _has_wording(present, record.wording) else None
        if name == "addendum.docx":
            return present if _reads_as(present, path.with_suffix(".pdf"), record) else None
    except Exception:  # The libraries raise whatever the damage causes.
        return None
    return None


def _is_the_blank(data: bytes, record: RevisionRecord) -> bool:
    """A form carries checksums of its own cells, and names the revision that it belongs to."""
    from specgen.tender.form.alterations import alterations
    from specgen.tender.form.grid import read_grid

    grid = read_grid(data, Path())
    altered, is_verified = alterations(grid, None)
    is_named_alike = all(grid.stamp.get(key) == getattr(record, key) for key in ("revision", "fingerprint"))
    is_empty = all(len(row.cells) == len(row.fixed) for row in grid.rows)
    return is_verified and is_named_alike and is_empty and not altered


def _has_wording(data: bytes, wording: Wording) -> bool:
    """Whether a specification has each text and each row of data that the record has, and no other."""
    import docx

    def dense(text: str) -> str:
        return "".join(printed(text, wording).split())

    texts = [text for kind, _anchor, text in wording.passages if kind == "text"]
    for identifier, text in wording.requirements.items():
        texts += re.split(r"\n[a-z]\) ", identifier + text)
    lines = [dense(text) for kind, anchor, text in wording.passages if kind == "data" and anchor]
    prose, rows, heading = Counter[str](), dict[object, list[str]](), ""
    for style, text, row in paragraphs_of(docx.Document(io.BytesIO(data))):
        if style.startswith("heading"):
            heading = text
        elif not heading or wording.headings.get(_REVISIONS, "").endswith(heading) or text == "–":
            continue  # The record has neither the cover nor the table of revisions.
        elif row is not None:
            rows.setdefault(row, []).extend([] if style == "table heading" else [dense(text)])
        elif "caption" not in style:
            prose[dense(text)] += 1
    filled = [cells for cells in rows.values() if cells]

    def shows(cells: list[str], line: str) -> bool:
        return all(cell in line for cell in cells)

    return (
        prose == Counter(map(dense, texts))
        and all(any(shows(cells, line) for line in lines) for cells in filled)
        and all(any(shows(cells, line) and line.endswith(cells[-1]) for cells in filled) for line in lines)
    )


def _reads_as(data: bytes, pdf: Path, record: RevisionRecord) -> bool:
    """Whether a Word file has the words of its PDF. The record has no wording of an addendum."""
    import docx
    from pypdf import PdfReader

    def words(text: str) -> Counter[str]:
        return Counter(re.findall(r"\w+", normalize("NFKC", text)))

    pages = PdfReader(io.BytesIO(as_issued(pdf, pdf.read_bytes(), record) or b"")).pages
    in_pdf = words(" ".join(page.extract_text() for page in pages))
    word = docx.Document(io.BytesIO(data))
    paragraphs = list(paragraphs_of(word))
    typed = words(" ".join(text for _style, text, _row in paragraphs))
    # A PDF repeats these on its pages, and adds the numbers of the pages and of the headings.
    repeated = [text for style, text, _row in paragraphs if style == "table heading"]
    for margin in (word.sections[0].header, word.sections[0].footer):
        repeated += (one.text for one in margin.paragraphs)
    lost = {one for one in in_pdf - typed if not one.isdigit()}
    return not typed - in_pdf and lost <= set(words(" ".join(repeated)))
